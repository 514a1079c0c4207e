"""A person's own data: giving it to them, erasing it, and keeping it no longer than is set.

All of it works from the models' `personal` declarations, so it also reaches the apps above.
"""
