"""What the regulator finds or decides about an account. Uses its readings and ledger."""
