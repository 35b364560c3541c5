"""Short tours for the travelling salesman problem, on every core.

>>> import meguri
>>> result = meguri.solve([(0, 0), (4, 3), (4, 0), (0, 3)])
>>> result.length
14.0

`solve` takes points, places, a matrix of costs or a file, and `solve_many` a sequence of them.
"""

# A process holds only one libexpat. If Python has its own, that must be it, not the package's copy.
import pyexpat  # noqa: F401

from meguri._core import version as _version
from meguri._errors import Interrupted, NoTourFound
from meguri._options import Options
from meguri._progress import Progress
from meguri._reading import Reading
from meguri._result import Result
from meguri._solve import solve, solve_many

__version__: str = _version
__all__ = [
    "Interrupted",
    "NoTourFound",
    "Options",
    "Progress",
    "Reading",
    "Result",
    "solve",
    "solve_many",
]

# Tracebacks and pickles then use the public names, which stay when a class moves.
for _public in (Interrupted, NoTourFound, Progress, Result):
    _public.__module__ = __name__
