"""A number type for kernels that holds several doubles, and computes on all of them at once.

It is LLVM's vector type, which becomes AVX, AVX-512 or NEON code as the processor allows. Numba
vectorises plain loops only when it can prove that safe, and keeps no sums in registers across
them. Arithmetic and comparisons work lane by lane, and a plain number stands for itself in each.
"""

import operator
from collections.abc import Callable
from typing import Any

from llvmlite import ir
from numba import extending, types
from numba.core import cgutils

Lanes = Any  # for annotations: the type exists in compiled code alone
FIELD = 16  # lanes for a value at each node, or each Gauss point, of an element
TILE = 8  # lanes for a row of a tile of a matrix

_numba: Any = extending  # its stubs do not know that callers of an intrinsic omit the context
_INT = ir.IntType(32)
_FLAGS = ("contract", "nsz")


class _Vector(types.Type):
    def __init__(self, width: int, is_mask: bool = False) -> None:
        self.width = width
        self.machine = ir.VectorType(ir.IntType(1) if is_mask else ir.DoubleType(), width)
        super().__init__(f"{'Mask' if is_mask else 'Lanes'}{width}")


@_numba.register_model(_Vector)
class _Model(extending.models.PrimitiveModel):
    def __init__(self, manager: Any, kind: _Vector) -> None:
        super().__init__(manager, kind, kind.machine)


def _spread(target: Any, builder: Any, value: Any, kind: Any, width: int) -> Any:
    """The value as lanes, if it is a plain number."""
    if isinstance(kind, _Vector):
        return value
    empty = ir.Constant(_Vector(width).machine, ir.Undefined)
    first = builder.insert_element(empty, target.cast(builder, value, kind, types.float64), _INT(0))
    return builder.shuffle_vector(first, empty, ir.Constant(ir.VectorType(_INT, width), None))


def _define(operation: Any, emit: Callable[..., Any], is_mask: bool = False) -> None:
    @_numba.type_callable(operation)
    def result_type(context: Any) -> Any:
        def of(a: Any, b: Any) -> Any:
            widths = [kind.width for kind in (a, b) if isinstance(kind, _Vector)]
            return _Vector(widths[0], is_mask) if widths else None

        return of

    def generate(target: Any, builder: Any, given: Any, values: Any) -> Any:
        width = given.return_type.width
        a = _spread(target, builder, values[0], given.args[0], width)
        return emit(builder, a, _spread(target, builder, values[1], given.args[1], width))

    for kinds in ((_Vector, _Vector), (_Vector, types.Number), (types.Number, _Vector)):
        _numba.lower_builtin(operation, *kinds)(generate)


for _operation in (operator.add, operator.iadd):
    _define(_operation, lambda builder, a, b: builder.fadd(a, b, flags=_FLAGS))
for _operation in (operator.sub, operator.isub):
    _define(_operation, lambda builder, a, b: builder.fsub(a, b, flags=_FLAGS))
_define(operator.mul, lambda builder, a, b: builder.fmul(a, b, flags=_FLAGS))
_define(operator.truediv, lambda builder, a, b: builder.fdiv(a, b))
_define(operator.gt, lambda builder, a, b: builder.fcmp_ordered(">", a, b), is_mask=True)


def _address(target: Any, builder: Any, kind: Any, array: Any, offset: Any, width: int) -> Any:
    data = target.make_array(kind)(target, builder, array).data
    stored = ir.VectorType(target.get_value_type(kind.dtype), width)
    return builder.bitcast(builder.gep(data, [offset]), stored.as_pointer())


def _loader(width: int, unit: int) -> Any:
    def load(context: Any, array: Any, index: Any) -> Any:
        def generate(target: Any, builder: Any, given: Any, values: Any) -> Any:
            offset = builder.mul(values[1], values[1].type(unit))
            address = _address(target, builder, array, values[0], offset, width)
            loaded = builder.load(address, align=array.dtype.bitwidth // 8)
            is_single = array.dtype == types.float32
            return builder.fpext(loaded, _Vector(width).machine) if is_single else loaded

        return _Vector(width)(array, types.int64), generate

    return _numba.intrinsic(load)


def _storer(width: int, unit: int) -> Any:
    def store(context: Any, array: Any, index: Any, value: Any) -> Any:
        def generate(target: Any, builder: Any, given: Any, values: Any) -> None:
            offset = builder.mul(values[1], values[1].type(unit))
            address = _address(target, builder, array, values[0], offset, width)
            stored = _spread(target, builder, values[2], value, width)
            if array.dtype == types.float32:
                stored = builder.fptrunc(stored, ir.VectorType(ir.FloatType(), width))
            builder.store(stored, address, align=array.dtype.bitwidth // 8)

        return types.void(array, types.int64, value), generate

    return _numba.intrinsic(store)


# These read and write contiguous arrays of any shape, and do not check their bounds.
field = _loader(FIELD, FIELD)  # (array, i): its i-th sixteen entries
put = _storer(FIELD, FIELD)  # (array, i, lanes)
load = _loader(TILE, 1)  # (array, offset): the eight entries from there
store = _storer(TILE, 1)  # (array, offset, lanes)


@_numba.intrinsic
def entry(context: Any, array: Any, offset: Any) -> Any:
    """One entry of a contiguous array, as a double."""

    def generate(target: Any, builder: Any, given: Any, values: Any) -> Any:
        data = target.make_array(array)(target, builder, values[0]).data
        value = builder.load(builder.gep(data, [values[1]]))
        return target.cast(builder, value, array.dtype, types.float64)

    return types.float64(array, types.int64), generate


@_numba.intrinsic
def prefetch(context: Any, array: Any, offset: Any) -> Any:
    """Start bringing an entry into the cache. It may lie outside the array."""

    def generate(target: Any, builder: Any, given: Any, values: Any) -> None:
        data = target.make_array(array)(target, builder, values[0]).data
        address = builder.bitcast(builder.gep(data, [values[1]]), cgutils.voidptr_t)
        kind = ir.FunctionType(ir.VoidType(), [address.type, _INT, _INT, _INT])
        fetch = cgutils.get_or_insert_function(builder.module, kind, "llvm.prefetch.p0")
        builder.call(fetch, [address, _INT(0), _INT(3), _INT(1)])

    return types.void(array, types.int64), generate


@_numba.intrinsic
def take(context: Any, array: Any, offsets: Any) -> Any:
    """In each lane, the entry of a contiguous array at that lane's offset."""

    def generate(target: Any, builder: Any, given: Any, values: Any) -> Any:
        data = target.make_array(array)(target, builder, values[0]).data
        indices = builder.fptosi(values[1], ir.VectorType(_INT, offsets.width))
        taken = ir.Constant(offsets.machine, ir.Undefined)
        for i in map(_INT, range(offsets.width)):
            value = builder.load(builder.gep(data, [builder.extract_element(indices, i)]))
            taken = builder.insert_element(taken, value, i)
        return taken

    return offsets(array, offsets), generate


@_numba.intrinsic
def filled(context: Any, like: Any, number: Any) -> Any:
    """As many lanes as `like` has, each with this number."""

    def generate(target: Any, builder: Any, given: Any, values: Any) -> Any:
        return _spread(target, builder, values[1], number, like.width)

    return like(like, number), generate


@_numba.intrinsic
def counting(context: Any, like: Any) -> Any:
    """As many lanes as `like` has, with 0, 1, 2 and so on."""

    def generate(target: Any, builder: Any, given: Any, values: Any) -> Any:
        return ir.Constant(like.machine, [float(i) for i in range(like.width)])

    return like(like), generate


@_numba.intrinsic
def lane(context: Any, lanes: Any, index: Any) -> Any:
    """The number in one lane."""

    def generate(target: Any, builder: Any, given: Any, values: Any) -> Any:
        return builder.extract_element(*values)

    return types.float64(lanes, types.int64), generate


@_numba.intrinsic
def where(context: Any, mask: Any, chosen: Any, other: Any) -> Any:
    """`chosen` in the lanes where a comparison holds, and `other` in the rest."""

    def generate(target: Any, builder: Any, given: Any, values: Any) -> Any:
        first = _spread(target, builder, values[1], chosen, mask.width)
        second = _spread(target, builder, values[2], other, mask.width)
        return builder.select(values[0], first, second)

    return _Vector(mask.width)(mask, chosen, other), generate


@_numba.intrinsic
def anywhere(context: Any, mask: Any) -> Any:
    """Whether a comparison holds in any lane."""

    def generate(target: Any, builder: Any, given: Any, values: Any) -> Any:
        bits = ir.IntType(mask.width)
        return builder.icmp_unsigned("!=", builder.bitcast(values[0], bits), bits(0))

    return types.boolean(mask), generate


@_numba.intrinsic
def total(context: Any, lanes: Any) -> Any:
    """The sum of the lanes."""

    def generate(target: Any, builder: Any, given: Any, values: Any) -> Any:
        sums, width = values[0], lanes.width
        while width > 1:
            width //= 2
            picks = ir.VectorType(_INT, width)
            low = builder.shuffle_vector(sums, sums, picks(list(range(width))))
            high = builder.shuffle_vector(sums, sums, picks(list(range(width, 2 * width))))
            sums = builder.fadd(low, high)
        return builder.extract_element(sums, _INT(0))

    return types.float64(lanes), generate


@_numba.intrinsic
def root(context: Any, lanes: Any) -> Any:
    """The square root of each lane."""

    def generate(target: Any, builder: Any, given: Any, values: Any) -> Any:
        kind = ir.FunctionType(lanes.machine, [lanes.machine])
        name = f"llvm.sqrt.v{lanes.width}f64"
        return builder.call(cgutils.get_or_insert_function(builder.module, kind, name), values)

    return lanes(lanes), generate
