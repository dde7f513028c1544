"""What networkx says of the backend. Every `import networkx` loads this, so it imports nothing."""


def describe() -> dict[str, object]:
    return {
        "backend_name": "mgame",
        "project": "mgame",
        "package": "mgame",
        "short_summary": "Fast weighted matchings in exact arithmetic.",
        "functions": {"max_weight_matching": {}, "min_weight_matching": {}},
    }
