"""What the ORM lacks: bulk rows, guards, exact numbers. Uses no model of ours."""
