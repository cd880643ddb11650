title: Matrix by example
description: A compact, unofficial specification of Matrix signatures, rooms, push rules, edits and secrets, in which every example is checked.
