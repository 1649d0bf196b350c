"""PennyLane's lie_closure and structure_constants, in its Pauli or its matrix mode."""

import signal

import numpy as np
import pennylane as qml
from harness import fastest, reply, request

given = request()
matrix = given["mode"] == "matrix"


def operator(element):
    words = [{wire: letter for wire, letter in enumerate(word) if letter != "I"} for _, word in element]
    sentence = qml.pauli.PauliSentence({qml.pauli.PauliWord(w): float(c) for w, (c, _) in zip(words, element)})
    return sentence.to_mat(wire_order=range(len(element[0][1]))) if matrix else sentence


def closure():
    return qml.lie_closure(operators, pauli=not matrix, matrix=matrix)


def constants():
    return qml.structure_constants(operators, pauli=not matrix, matrix=matrix, is_orthogonal=given["orthogonal"])


def checksum(tensor):
    gamma, alpha, beta = np.nonzero(tensor)
    return float(np.sum(np.real(tensor[gamma, alpha, beta]) * np.sin(gamma + 2 * alpha + 5 * beta)))


def give_up(*_):
    raise TimeoutError


operators = [operator(element) for element in given["elements"]]
if matrix:
    operators = np.array(operators)
work, measure = (closure, len) if given["task"] == "closure" else (constants, checksum)
signal.signal(signal.SIGPROF, give_up)
signal.setitimer(signal.ITIMER_PROF, given["seconds"])
try:
    result, timing = fastest(work, at_least=1)
    signal.setitimer(signal.ITIMER_PROF, 0)
    reply(value=measure(result), cpu=timing["cpu"])
except TimeoutError:
    reply(cpu=1000 * given["seconds"])
