"""From a file's bytes to its text: the one place that knows about encodings and line ends."""

from __future__ import annotations

import codecs
import gzip
import io
import logging
import re
import zlib
from contextlib import suppress
from typing import IO, Any

from .._base.errors import InvalidInput
from .._base.limits import read_within_limit
from .records import error_at, line_at

logger = logging.getLogger(__name__)

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_XML_ENCODING = re.compile(rb"""\s*<\?xml[^>]{0,200}?encoding\s*=\s*["']([\w.:-]+)""")
# Comments and strings come first, so that a charset inside them is passed over.
_DOT_CHARSET = re.compile(
    rb"""(?:"charset"|\bcharset)\s*=\s*"?([\w-]+)"?
    | //[^\r\n]* | \#[^\r\n]* | /\*.*?(?:\*/|\Z) | "(?:[^"\\]++|\\.)*+"?""",
    re.IGNORECASE | re.VERBOSE | re.DOTALL,
)
_BINARY = {
    (b"PK\x03\x04", b"\xd0\xcf\x11\xe0"): "a spreadsheet or an archive; save the edges as CSV",
    (
        b"\xfd7zXZ",
        b"BZh91AY",
        b"\x28\xb5\x2f\xfd",
    ): "packed with xz, bzip2 or zstd; unpack it first",
    (b"PAR1\x15", b"ARROW1\0"): "Parquet or Arrow; write the edges with pandas' to_csv",
    (b"\x80\x04\x95", b"\x80\x05\x95"): "a pickle; load it in Python",
    (b"%PDF-", b"\x89PNG", b"%!PS"): "a picture; give the file that it was drawn from",
}
_ADVICE = "save it as UTF-8, or name its encoding (--encoding, encoding=)"


def read_text(stream: IO[Any], encoding: str | None) -> str:
    """Return the text of a stream, unpacked and decoded, with a plain newline after each line."""
    data = read_within_limit(stream)
    if isinstance(data, bytes) and data.startswith(b"\x1f\x8b"):
        try:
            data = read_within_limit(gzip.GzipFile(fileobj=io.BytesIO(data)))
        except (OSError, EOFError, zlib.error) as error:
            raise InvalidInput(f"broken gzip data: {error}") from None
    text = data if isinstance(data, str) else _decode(data, encoding)
    # Marks turn up mid-file where files were joined; DOS editors end a file with Ctrl-Z.
    text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    text = text.replace("\n\ufeff", "\n").lstrip("\ufeff").rstrip("\x1a")
    if "\0" in text:
        raise error_at(line_at(text, text.index("\0")), "a NUL character; this is not a text file")
    return text


def _declared_encoding(data: bytes) -> str | None:
    """Return the encoding that a byte-order mark, XML or DOT declares, or that zeros betray."""
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    even, odd = data[0:400:2].count(0), data[1:400:2].count(0)
    if abs(even - odd) > len(data[:400]) / 8:
        return "utf-16-be" if even > odd else "utf-16-le"
    if declared := _XML_ENCODING.match(data):
        # A declaration that reads as ASCII is not in UTF-16, whatever it says.
        return None if re.match(rb"(?i)utf-?(16|32)", declared[1]) else declared[1].decode()
    if re.search(rb"(?i)charset", data) and re.search(rb"(?i)graph[^{]{0,200}\{", data):
        for name in [match[1].lower() for match in _DOT_CHARSET.finditer(data) if match[1]][-1:]:
            with suppress(LookupError):  # Graphviz takes an unknown one for UTF-8 too.
                if b"a".decode(charset := name.decode().replace("big-5", "big5"), "ignore") == "a":
                    return charset
    return None


def _decode(data: bytes, encoding: str | None) -> str:
    """Return bytes as text. What is not UTF-8 is read as Windows-1252, if it looks like that."""
    for starts, what in _BINARY.items():
        if data.startswith(starts):
            raise InvalidInput(f"this is {what}")
    encoding = encoding or _declared_encoding(data)
    try:
        return data.decode(encoding or "utf-8")
    except LookupError:
        raise InvalidInput(f"unknown encoding {encoding!r}") from None
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
    if encoding is None and not _is_not_western(data):
        logger.warning("line %d: not UTF-8, so read as Windows-1252", line)
        return data.decode("cp1252")
    raise error_at(line, f"not valid {encoding or 'UTF-8'}; {_ADVICE}")


def _is_not_western(data: bytes) -> bool:
    """Whether there are words of high bytes, bytes that Windows-1252 lacks, or some UTF-8."""
    return bool(re.search(rb"[\x80-\xff]{3}|[\x81\x8d\x8f\x90\x9d]|[\xc2-\xc5][\x80-\xbf]", data))
