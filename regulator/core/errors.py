class Refused(Exception):
    """A request that cannot be carried out. The message is for the user, already translated."""


class Unusable(Refused):
    """The whole call or file is at fault, rather than some of its rows."""
