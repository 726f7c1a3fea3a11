"""What NetworkX asks of a backend. Every ``import networkx`` reads this, so it stays light."""

from contextlib import suppress

# SciPy 1.18 imports this, which fails once the main thread has ended. A thread that outlives the
# main one could then not load our functions.
with suppress(RuntimeError):
    import concurrent.futures.thread  # noqa: F401

# The public functions that take ``backend=``.
FUNCTIONS = (
    "all_book_embeddings",
    "all_upward_book_embeddings",
    "book_crossings",
    "book_drawing",
    "book_embedding",
    "book_layout",
    "book_thickness",
    "check_book_embedding",
    "check_upward_book_embedding",
    "circular_layout",
    "is_book_embeddable",
    "is_outerplanar",
    "is_upward_book_embeddable",
    "is_upward_planar",
    "minimum_book_embedding",
    "minimum_upward_book_embedding",
    "upward_book_drawing",
    "upward_book_embedding",
    "upward_book_layout",
    "upward_book_thickness",
    "upward_planar_layout",
)


def get_info() -> dict[str, object]:
    return {
        "backend_name": "pube",
        "project": "networkx-pube",
        "package": "networkx_pube",
        "short_summary": "Upward book embeddings of partitioned digraphs.",
        "functions": {name: {} for name in FUNCTIONS},
        "default_config": {"method": "auto", "timeout": None, "progress": True},
    }
