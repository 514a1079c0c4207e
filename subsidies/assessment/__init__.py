"""What the records say of a person and a meter. It stores nothing, and uses the models."""
