"""Wiring: settings, routes and the ways in. Nothing below imports it."""

from regulator.core import moved

moved.keep_old_names()
