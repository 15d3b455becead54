"""The errors that users' input can raise."""


class InputError(ValueError):
    """Bad input. The message names the file, the key and the cause; commands exit with 2.

    >>> import coldshell
    >>> section = {"shape": "plate", "width": 100, "thickness": 1}
    >>> member = {"load": "compression", "length": 100}
    >>> case = {"units": "N-mm", "section": section, "material": {"fy": 345}, "member": member}
    >>> try:
    ...     coldshell.load_case(case | {"member": member | {"length": -900}})
    ... except coldshell.InputError as error:
    ...     print(error)
    member.length: must be greater than 0, not -900
    """


class BadKey(ValueError):
    """Blames one key of the table that is being checked. The key may be dotted."""

    def __init__(self, key: str, cause: str) -> None:
        super().__init__(f"{key}: {cause}")
        self.key, self.cause = key, cause
