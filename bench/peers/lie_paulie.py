"""PauLie's classification. It needs Python 3.12, so it has an environment of its own: see docs/performance.md."""

from harness import fastest, reply, request
from paulie import get_pauli_string

words = request()["words"]
dimension, timing = fastest(lambda: get_pauli_string(words).get_dla_dim(), at_least=1)
reply(dimension=str(dimension), cpu=timing["cpu"])
