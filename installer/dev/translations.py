"""Lists the texts of Qt's .ts files that have no translation, or one that does not fit. Exits with 1 if there are any."""

import re
import sys
from collections.abc import Iterator
from pathlib import Path
from xml.etree import ElementTree


def placeholders(text: str) -> set[str]:
    return set(re.findall(r"%L?(?:\d+|n)", text))


def has_shortcut(text: str) -> bool:
    return re.search(r"&\w", text.replace("&&", "")) is not None


def faults(message: ElementTree.Element) -> Iterator[str]:
    source = message.findtext("source", "")
    translation = message.find("translation")
    if translation is None or translation.get("type") == "unfinished":
        yield "is not translated"
        return
    for form in translation.findall("numerusform") or [translation]:
        if not form.text:
            yield "has an empty translation"
        elif placeholders(form.text) != placeholders(source):
            yield f'has other placeholders than "{form.text}"'
        elif has_shortcut(form.text) != has_shortcut(source):
            yield f'and "{form.text}" must both have a shortcut, or neither'


def main(files: list[str]) -> int:
    found = [
        f'{Path(file).name}: {context.findtext("name")}: "{message.findtext("source")}" {fault}'
        for file in files
        for context in ElementTree.parse(file).iterfind("context")
        for message in context.iterfind("message")
        for fault in faults(message)
    ]
    if found:
        print(*found, sep="\n", file=sys.stderr)
        print("./dev translate puts new texts into resources/translations. Translate them there.", file=sys.stderr)
    return 1 if found else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
