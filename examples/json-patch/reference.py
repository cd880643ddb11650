"""JSON Patch, answering specproof's requests: one line of JSON in, one line out."""

import copy
import json
import re
import sys


class Refused(Exception):
    """The input breaks a rule of the specification."""


def split_pointer(pointer: str) -> list[str]:
    head, *tokens = pointer.split("/")
    if head:
        raise Refused("A pointer is empty, or starts with a slash.")
    return [token.replace("~1", "/").replace("~0", "~") for token in tokens]


def key_in(parent: object, token: str, adding: bool = False) -> str | int:
    if isinstance(parent, dict) and (adding or token in parent):
        return token
    if isinstance(parent, list):
        if adding and token == "-":
            return len(parent)
        if re.fullmatch("0|[1-9][0-9]*", token) and int(token) < len(parent) + adding:
            return int(token)
    raise Refused(f'There is no "{token}" at that place.')


def locate(holder: dict, pointer: str, adding: bool = False) -> tuple:
    """The container and key that a pointer names. The document is holder[""]."""
    *steps, last = ["", *split_pointer(pointer)]
    parent = holder
    for token in steps:
        parent = parent[key_in(parent, token)]
    return parent, key_in(parent, last, adding)


def equal(left: object, right: object) -> bool:
    """Python's own comparison takes true for 1."""
    if isinstance(left, dict) and isinstance(right, dict):
        return left.keys() == right.keys() and all(equal(left[key], right[key]) for key in left)
    if isinstance(left, list) and isinstance(right, list):
        return len(left) == len(right) and all(map(equal, left, right))
    return left == right and isinstance(left, bool) == isinstance(right, bool)


def member(operation: dict, name: str) -> object:
    if name not in operation:
        raise Refused(f'The operation has no "{name}".')
    return operation[name]


def add(holder: dict, pointer: str, value: object) -> None:
    parent, key = locate(holder, pointer, adding=True)
    if isinstance(parent, list):
        parent.insert(key, value)
    else:
        parent[key] = value


def apply_operation(holder: dict, operation: dict) -> None:
    op, path = member(operation, "op"), member(operation, "path")
    if op == "add":
        add(holder, path, member(operation, "value"))
        return
    parent, key = locate(holder, member(operation, "from") if op in ("move", "copy") else path)
    if op == "remove":
        del parent[key]
    elif op == "replace":
        parent[key] = member(operation, "value")
    elif op == "move":
        add(holder, path, parent.pop(key))
    elif op == "copy":
        add(holder, path, copy.deepcopy(parent[key]))
    elif op != "test":
        raise Refused(f'There is no operation "{op}".')
    elif not equal(parent[key], member(operation, "value")):
        raise Refused(f"The value at {path} differs.")


def apply_patch(patch: list, document: object) -> dict:
    holder = {"": document}
    for operation in patch:
        apply_operation(holder, operation)
    return {"document": holder.get("")}


RUNNERS = {
    "apply-patch": apply_patch,
    "split-pointer": lambda pointer: {"tokens": split_pointer(pointer)},
    "escape-token": lambda token: {"escaped": token.replace("~", "~0").replace("/", "~1")},
}


def answer(request: dict) -> dict:
    if request["runner"] not in RUNNERS:
        return {"error": "Unknown runner.", "unsupported": True}
    try:
        return {"output": RUNNERS[request["runner"]](**request["input"])}
    except Refused as refusal:
        return {"error": str(refusal)}


for line in sys.stdin.buffer:
    print(json.dumps(answer(json.loads(line))), flush=True)
