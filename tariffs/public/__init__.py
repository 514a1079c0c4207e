"""The public's pages: the register and the calculator. Shows published law only."""
