# Django's own Arabic writes two and no thousandths as 2,000, which reads as two thousand.
from regulator.core.conventions.en.formats import *  # noqa: F403
