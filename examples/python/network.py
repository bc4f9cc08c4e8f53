"""A small ctypes binding: NumPy arrays in and out, errors as exceptions, and a networkx graph."""
import ctypes
import weakref
from ctypes import POINTER, byref, c_char_p, c_double, c_int32, c_uint32, c_uint64, c_void_p
from typing import Any

import networkx
import numpy
from numpy.ctypeslib import ndpointer
from numpy.typing import ArrayLike, NDArray

DOUBLES = ndpointer(numpy.float64, flags="C_CONTIGUOUS")
INDICES = ndpointer(numpy.uint32, flags="C_CONTIGUOUS")
HANDLE = c_void_p
NEW_HANDLE = POINTER(c_void_p)
STATUS = c_int32

library = ctypes.CDLL("libvftswp.so.1")


def declare(name: str, result: Any, *parameters: Any) -> Any:
    function = library[f"vftswp_{name}"]
    function.restype = result
    function.argtypes = parameters
    return function


status_text = declare("status_text", c_char_p, STATUS)
context_create = declare("context_create", STATUS, NEW_HANDLE)
context_error = declare("context_error", c_char_p, HANDLE)
domain_from_wkt = declare("domain_from_wkt", STATUS, HANDLE, c_char_p, NEW_HANDLE)
points_create = declare(
    "points_create", STATUS, HANDLE, HANDLE, DOUBLES, DOUBLES, c_uint64, NEW_HANDLE)
options_create = declare("options_create", STATUS, HANDLE, NEW_HANDLE)
options_set_faults = declare("options_set_faults", STATUS, HANDLE, c_uint32)
options_set_stretch = declare("options_set_stretch", STATUS, HANDLE, c_double)
spanner_build = declare("spanner_build", STATUS, HANDLE, HANDLE, HANDLE, NEW_HANDLE)
spanner_edge_count = declare("spanner_edge_count", c_uint64, HANDLE)
spanner_get_edges = declare(
    "spanner_get_edges", STATUS, HANDLE, HANDLE, c_uint64, c_uint64, INDICES, DOUBLES, DOUBLES)


class Error(Exception):
    """A failed call; `status` is its vftswp_status."""

    def __init__(self, status: int, message: bytes) -> None:
        super().__init__(message.decode(errors="replace"))
        self.status = status


class Handle:
    """Owns a handle, which ctypes passes in its place. The order of release does not matter."""

    def __init__(self, kind: str, create: Any, *arguments: Any) -> None:
        self._as_parameter_ = c_void_p()
        status = create(*arguments, byref(self._as_parameter_))
        check(status, arguments[0] if arguments else None)
        weakref.finalize(self, declare(f"{kind}_release", None, HANDLE), self._as_parameter_)


def check(status: int, context: Handle | None = None) -> None:
    if status != 0:
        raise Error(status, context_error(context) if context else status_text(status))


def place(context: Handle, wkt: str, xy: ArrayLike, weights: ArrayLike) -> Handle:
    xy = numpy.ascontiguousarray(xy, numpy.float64)
    weights = numpy.ascontiguousarray(weights, numpy.float64)
    if weights.ndim != 1 or xy.shape != (len(weights), 2):
        raise ValueError("xy must have a row of two numbers for each weight")
    domain = Handle("domain", domain_from_wkt, context, wkt.encode())
    return Handle("points", points_create, context, domain, xy, weights, len(weights))


def build(wkt: str, xy: ArrayLike, weights: ArrayLike, faults: int = 1,
          stretch: float = 2) -> tuple[NDArray[numpy.uint32], NDArray[numpy.float64]]:
    """Builds a spanner, and gives the two ends and the cost of each edge."""
    if not 0 <= faults < 2**32:
        raise ValueError("faults must fit 32 bits without a sign")  # ctypes would wrap it.
    context = Handle("context", context_create)
    options = Handle("options", options_create, context)
    # The build would report a bad option, and say why.
    options_set_faults(options, faults)
    options_set_stretch(options, stretch)
    spanner = Handle("spanner", spanner_build, context, place(context, wkt, xy, weights), options)
    count = spanner_edge_count(spanner)
    ends = numpy.empty((count, 2), numpy.uint32)
    lengths, costs = numpy.empty((2, count))
    check(spanner_get_edges(context, spanner, 0, count, ends, lengths, costs), context)
    return ends, costs


def main() -> None:
    yard = "POLYGON ((0 0, 100 0, 100 60, 0 60, 0 0), (30 20, 70 20, 70 40, 30 40, 30 20))"
    random = numpy.random.default_rng(1)
    xy = random.uniform((0, 0), (100, 60), (80, 2))
    xy = xy[(abs(xy - (50, 30)) > (20, 10)).any(axis=1)]
    ends, costs = build(yard, xy, random.uniform(0, 3, len(xy)), faults=2)

    graph = networkx.Graph()
    graph.add_weighted_edges_from((p, q, cost) for (p, q), cost in zip(ends.tolist(), costs))
    print(f"{graph.number_of_nodes()} points, {graph.number_of_edges()} edges")
    print(f"It takes {networkx.node_connectivity(graph)} faults to split the network.")

    try:
        build(yard, [(10, 10), (50, 30)], [0, 0])
    except Error as error:
        print(f"Refused with status {error.status}: {error}")


if __name__ == "__main__":
    main()
