"""Choosing the rows of some surveys from a table that holds many."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from fnmatch import fnmatchcase

from coldshell.core.errors import InputError
from coldshell.core.names import did_you_mean, fold, same_name
from coldshell.inputs.columns import Column, DataTable
from coldshell.inputs.numbers import cell_text

# The keys that pick one survey from a file, and the columns that they look at.
SELECTORS = {
    "specimen": ("specimenid", "specimen"),
    "measurement_set": ("measurementset",),
    "processing": ("processing",),
    "method": ("method",),
}
_MOST_LISTED = 12


def one_survey(
    table: DataTable, chosen: Mapping[str, str], keys: tuple[str, ...]
) -> tuple[DataTable, list[str]]:
    """The rows of one survey without the columns that picked it, and each choice in words."""
    picks = []
    for key, names in SELECTORS.items():
        column = named_column(table, names)
        if key in chosen and column is None:
            raise InputError(f'{table.path}: has no column "{key}" to find "{chosen[key]}" in')
        if column is None or not (key in chosen or key in keys):
            continue
        labels = _one_spelling(column)
        label = _pick(table, key, distinct_labels(table, key), chosen.get(key))
        if len(set(labels) - {""}) > 1:
            _refuse_blank(table, labels, key)
        table = _without(table, column).only([each in (label, "") for each in labels])
        if key in chosen:
            picks.append(f"{key} {label}")
    return table, picks


def _pick(table: DataTable, key: str, labels: list[str], wanted: str | None) -> str:
    if wanted is None and len(labels) <= 1:
        return labels[0] if labels else ""
    if wanted is not None and (label := same_name(wanted, labels)):
        return label
    listed = name_list(labels)
    if wanted is None:
        hints = {"specimen": '; or pool them: specimens = "*"'}
        hints["processing"] = "; or give --processing to coldshell survey"
        raise InputError(
            f"{table.path}: holds several surveys, with {key} {listed}. Choose one in"
            f' [imperfection], such as: {key} = "{labels[0]}"{hints.get(key, "")}'
        )
    raise InputError(
        f'{table.path}: has no {key} "{wanted}", only {listed}{did_you_mean(wanted, labels)}'
    )


def matching_rows(table: DataTable, patterns: Sequence[str]) -> DataTable:
    """The rows of the specimens that a pattern names, each of which must name some."""
    labels = labels_of(named_column(table, SELECTORS["specimen"]))
    if not labels:
        raise InputError(
            f'{table.path}: needs a column "specimen" to pool, but has {table.headers}'
        )
    _refuse_blank(table, labels, "specimen")
    names, matched = list(dict.fromkeys(labels)), set()
    for pattern in patterns or [""]:
        folded = pattern.casefold().replace("[", "[[]")
        if not (found := {name for name in names if fnmatchcase(name.casefold(), folded)}):
            hint = did_you_mean(pattern, names)
            raise InputError(
                f'{table.path}: has no specimen "{pattern}", only {name_list(names)}{hint}'
            )
        matched |= found
    return table.only([label in matched for label in labels])


def distinct_labels(table: DataTable, key: str) -> list[str]:
    """The labels in a selector's column, each once; none if the table lacks that column."""
    column = named_column(table, SELECTORS[key])
    return list(dict.fromkeys(filter(None, _one_spelling(column)))) if column else []


def rows_by_label(table: DataTable, key: str) -> dict[str, DataTable]:
    """The rows of each label in a selector's column, without that column."""
    column = named_column(table, SELECTORS[key])
    if column is None:
        return {"": table}
    labels, rest = _one_spelling(column), _without(table, column)
    if any(labels):
        _refuse_blank(table, labels, key)
    return {label: rest.only([each == label for each in labels]) for label in sorted(set(labels))}


def _refuse_blank(table: DataTable, labels: list[str], key: str) -> None:
    if "" in labels:
        raise InputError(f"{table.path}: row {table.rows[labels.index('')]} has no {key}")


def _one_spelling(column: Column) -> list[str]:
    spellings: dict[str, str] = {}
    return [spellings.setdefault(each.casefold(), each) for each in labels_of(column)]


def _without(table: DataTable, column: Column) -> DataTable:
    return replace(table, columns=tuple(other for other in table.columns if other is not column))


def name_list(labels: list[str]) -> str:
    """The first of them in quotes, for a message."""
    listed = ", ".join(f'"{label}"' for label in labels[:_MOST_LISTED])
    more = len(labels) - _MOST_LISTED
    return f"{listed} and {more} more" if more > 0 else listed


def named_column(table: DataTable, names: tuple[str, ...]) -> Column | None:
    """The column with the first of these folded names that the table has."""
    named = {fold(column.name): column for column in table.columns}
    return next((named[name] for name in names if name in named), None)


def labels_of(column: Column | None) -> list[str]:
    """The cells as text; none without a column."""
    return list(map(cell_text, column.typed)) if column else []
