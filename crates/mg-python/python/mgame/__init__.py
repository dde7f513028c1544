"""Matching games, solved exactly.

Players form pairs, and each pair earns a weight. A `Game` says who should pair up, whether the money can be
split so that nobody walks away, and what the fairest split is.

>>> game = mgame.Game.from_edges([("ann", "bo", 7), ("bo", "cy", 5), ("ann", "cy", 4)])
>>> game.nucleolus().allocation
{'ann': Fraction(8, 3), 'bo': Fraction(11, 3), 'cy': Fraction(2, 3)}

`assign` pairs the rows and columns of a matrix, from arrays to arrays. The other functions stand in for those
of networkx and SciPy.
"""

from importlib import import_module as _import_module
from typing import TYPE_CHECKING as _TYPE_CHECKING

__all__ = [
    "Assignment",
    "Audit",
    "BlockingPairs",
    "BlockingValue",
    "CoalitionValues",
    "Contributions",
    "Core",
    "FairMatching",
    "Game",
    "LeastCore",
    "Matching",
    "Note",
    "Nucleolus",
    "Nucleon",
    "Progress",
    "Ranges",
    "Refusal",
    "Result",
    "Solution",
    "Split",
    "Stable",
    "Subsidy",
    "Verdict",
    "assign",
    "configure",
    "linear_sum_assignment",
    "max_weight_matching",
    "maximum_bipartite_matching",
    "min_weight_full_bipartite_matching",
    "min_weight_matching",
]

if _TYPE_CHECKING:
    from ._answers import (
        Audit,
        BlockingPairs,
        BlockingValue,
        CoalitionValues,
        Contributions,
        Core,
        FairMatching,
        LeastCore,
        Matching,
        Nucleolus,
        Nucleon,
        Ranges,
        Solution,
        Split,
        Stable,
        Subsidy,
    )
    from ._assign import Assignment, assign
    from ._drop_ins import (
        linear_sum_assignment,
        max_weight_matching,
        maximum_bipartite_matching,
        min_weight_full_bipartite_matching,
        min_weight_matching,
    )
    from ._game import Game
    from ._result import Result, Verdict
    from ._running import Progress, configure
    from ._wording import Note, Refusal

    __version__: str
else:
    # The command and every `import networkx` pass through this file, and neither should wait for numpy.
    def __getattr__(name: str) -> object:
        if name == "__version__":
            return _import_module("._native", __name__).VERSION
        if name not in __all__:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        for module in ("_answers", "_assign", "_drop_ins", "_game", "_result", "_running", "_wording"):
            members = vars(_import_module(f".{module}", __name__))
            globals().update({public: members[public] for public in __all__ if public in members})
        return globals()[name]

    def __dir__() -> list[str]:
        return [*__all__, "__version__"]
