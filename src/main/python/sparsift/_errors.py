"""The exception for input that cannot be used."""


class InputError(ValueError):
    """The data or the settings cannot be used. The message names the cause and the remedy."""

    __module__ = "sparsift"
