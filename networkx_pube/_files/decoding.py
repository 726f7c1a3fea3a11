"""From a file's bytes to its text: the one place that knows about encodings and line ends."""

from __future__ import annotations

import codecs
import gzip
import io
import logging
import re
import zlib
from typing import IO, Any

from .._base.errors import InvalidInput
from .records import MAX_BYTES, broken, line_at

logger = logging.getLogger(__name__)

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_XML_ENCODING = re.compile(rb"""\s*<\?xml[^>]{0,200}?encoding\s*=\s*["']([\w.:-]+)""")
_DOT_CHARSET = re.compile(
    rb"""\bcharset"?\s*=\s*"?(latin-?1|l1|iso[-_]?8859-1|iso-ir-100|big-?5)\b""", re.I
)
_ADVICE = "save it as UTF-8, or name its encoding (--encoding, encoding=)"


def too_large() -> InvalidInput:
    return InvalidInput(f"larger than {MAX_BYTES // 2**20} MiB")


def read_text(stream: IO[Any], name: str, encoding: str | None) -> str:
    data = _limited(stream)
    if isinstance(data, bytes) and data.startswith(b"\x1f\x8b"):
        try:
            data = _limited(gzip.GzipFile(fileobj=io.BytesIO(data)))
        except (OSError, EOFError, zlib.error) as error:
            raise InvalidInput(f"broken gzip data: {error}") from None
    text = data if isinstance(data, str) else _decoded(data, name, encoding)
    # Marks turn up mid-file where files were joined; DOS editors end a file with Ctrl-Z.
    text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    text = text.replace("\n\ufeff", "\n").lstrip("\ufeff").rstrip("\x1a")
    if "\0" in text:
        raise broken(line_at(text, text.index("\0")), "a NUL character; this is not a text file")
    return text


def _limited(stream: Any) -> bytes | str:
    data: bytes | str = stream.read(MAX_BYTES + 1)
    if len(data) > MAX_BYTES:
        raise too_large()
    return data


def _marked(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    even, odd = data[0:400:2].count(0), data[1:400:2].count(0)
    if abs(even - odd) > len(data[:400]) / 8:
        return "utf-16-be" if even > odd else "utf-16-le"
    if declared := _XML_ENCODING.match(data):
        # A declaration that reads as ASCII is not in UTF-16, whatever it says.
        return None if b"16" in declared[1] else declared[1].decode()
    if b"digraph" in data.lower() and (charset := _DOT_CHARSET.search(data)):
        return "big5" if b"big" in charset[1].lower() else "latin-1"
    return None


def _decoded(data: bytes, name: str, encoding: str | None) -> str:
    if data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        raise InvalidInput("this is a spreadsheet or an archive; save the edges as CSV")
    encoding = encoding or _marked(data)
    try:
        return data.decode(encoding or "utf-8")
    except LookupError:
        raise InvalidInput(f"unknown encoding {encoding!r}") from None
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
    if encoding is None and not _is_not_western(data):
        logger.warning("%r, line %d: not UTF-8, so read as Windows-1252", name, line)
        return data.decode("cp1252")
    raise broken(line, f"not valid {encoding or 'UTF-8'}; {_ADVICE}")


def _is_not_western(data: bytes) -> bool:
    """Whole words of high bytes, bytes that Windows-1252 lacks, or UTF-8 mixed in."""
    return bool(re.search(rb"[\x80-\xff]{3}|[\x81\x8d\x8f\x90\x9d]|[\xc2-\xc5][\x80-\xbf]", data))
