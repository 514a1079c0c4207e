"""The law: decrees as dated, cited data, and the engine that prices by them."""

from regulator.core import moved

moved.keep_old_names()
