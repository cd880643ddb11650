title: JSON Patch
preset: plain

# Answered by the program that --reference names.
runners:
  apply-patch:
    inputs: { patch: json, document: json }
    mainInput: patch
    outputs: [document]
  split-pointer:
    inputs: { pointer: string }
    outputs: [tokens]
  escape-token:
    inputs: { token: string }
    outputs: [escaped]
