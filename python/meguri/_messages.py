"""The library's messages name the program's flags. This puts them in the module's terms."""

import re

from meguri._reading import Reading

_KEYWORDS = re.compile(r"(?<!\S)--(salesmen|objective|open|start|end|metric|method)\b( auto)?")
_FLAGS = re.compile(r"(?<!\S)--([a-z-]+)")


def in_python_terms(message: str, is_file: bool) -> str:
    message = _KEYWORDS.sub(lambda flag: f"{flag[1]}=" + ("'auto'" if flag[2] else ""), message)
    message = message.replace("'meguri methods'", "The manual's methods.md")
    if not is_file:
        return message.removesuffix("; if a city may be passed twice, add --via-paths")
    keys = (flag.replace("-", "_") for flag in _FLAGS.findall(message))
    if key := next((key for key in keys if key in Reading.__annotations__), None):
        message += f" (in Python: reading={{{key!r}: ...}})"
    return message
