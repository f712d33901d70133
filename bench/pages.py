"""Puts measured figures into a page of docs/, whose comments mark their place."""

from pathlib import Path

from recording import OracleError


def write_figures(page: Path, figures: str, start: str, end: str = "") -> None:
    """Replaces what lies between the lines `start` and `end`, or without an `end` all that follows `start`."""
    before, found, rest = page.read_text(encoding="utf-8").partition(start)
    if not found or end not in rest:
        raise OracleError(f"{page} lacks the line {(end if found else start).strip()}")
    after = "\n" + rest[rest.index(end):] if end else ""
    page.write_text(f"{before}{start}\n{figures}\n{after}", encoding="utf-8")
