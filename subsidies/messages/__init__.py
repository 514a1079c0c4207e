"""To and from people: notices, codes and documents. Uses the models."""
