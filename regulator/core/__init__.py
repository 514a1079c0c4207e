"""What every app stands on. It knows nothing of tariffs, bills or subsidies."""
