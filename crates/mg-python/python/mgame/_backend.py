"""The networkx backend. It works on networkx's own graphs, so no copy can go stale."""

from typing import Any

from ._drop_ins import max_weight_matching, min_weight_matching

__all__ = ["convert_from_nx", "convert_to_nx", "max_weight_matching", "min_weight_matching"]


def convert_from_nx(graph: Any, *_: Any, **__: Any) -> Any:
    # networkx is about to cache the result there, and would then warn of stale copies in every call.
    (getattr(graph, "__networkx_cache__", None) or {}).get("backends", {}).pop("mgame", None)
    return graph


def convert_to_nx(result: Any, *_: Any, **__: Any) -> Any:
    return result
