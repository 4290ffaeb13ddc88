"""Solves min c'x + x'Px/2 with Ax + s = b and s in a product of cones, by SCS or Clarabel.

    solve.py scs|clarabel PROBLEM RESULT

Both files are lists of arrays. An array is its length and then its numbers, all as big-endian doubles.

PROBLEM: the first five fields of Program; c; b; the upper triangle of P, and then A, each as values, rows and column
starts; the cones, each as its kind, its size, its number of exponents and those; and perhaps x, s and y to start
from.
RESULT: how the run ended, its iterations and SCS's step size; x; s; y. A ray has zeros on its other side.
"""

import os
import struct
import sys
import time
from collections import namedtuple

STARTED = time.monotonic()
ZERO, NONNEGATIVE, SECOND_ORDER, PSD, EXPONENTIAL, DUAL_EXPONENTIAL, POWER, DUAL_POWER = range(8)
SOLVED, RAY, STALLED, OUT_OF_TIME, NOT_INSTALLED = range(5)

# Chordal's proofs must rule out a million times the data's scale.
RAY_TOLERANCE = 1e-10

# SCS's own first step size, and the factor by which ours may differ from it.
USUAL_STEP_SIZE, STEP_SIZE_RANGE = 0.1, 100

Cone = namedtuple("Cone", "kind size exponents")
Program = namedtuple("Program", "tolerance seconds may_decompose step_size scalars c b p a cones start")
Answer = namedtuple("Answer", "words ending iterations step_size x s y")


def read(path):
    import numpy as np
    from scipy import sparse

    numbers, arrays = np.fromfile(path, ">f8").astype(float), []
    while len(numbers):
        end = 1 + int(numbers[0])
        arrays.append(numbers[1:end])
        numbers = numbers[end:]
    settings, c, b = arrays[:3]
    p, a = (sparse.csc_matrix((values, rows.astype(int), starts.astype(int)), (height, len(c)))
            for (values, rows, starts), height in ((arrays[3:6], len(c)), (arrays[6:9], len(b))))
    table, cones = arrays[9], []
    while len(table):
        exponents = table[3:3 + int(table[2])]
        cones.append(Cone(int(table[0]), int(table[1]), (exponents / exponents.sum()).tolist()))
        table = table[3 + len(exponents):]
    return Program(*settings.tolist(), c, b, p, a, cones, arrays[10:])


def seconds_left(program):
    """Never zero, which to SCS means no limit."""
    return max(1e-3, program.seconds - (time.monotonic() - STARTED))


def padded(program):
    """With the equation 0 = 0 and an idle variable, since SCS needs a row and a column."""
    import numpy as np

    a, p = program.a.copy(), program.p.copy()
    rows, columns = max(1, a.shape[0]), max(1, a.shape[1])
    a.resize(rows, columns)
    p.resize(columns, columns)
    return program._replace(a=a, p=p, b=program.b if len(program.b) else np.zeros(1),
                            c=program.c if len(program.c) else np.zeros(1),
                            cones=program.cones or [Cone(ZERO, 1, [])], start=[])


def step_size(program):
    """The best is near |y| / |s|, for which the data suggest |c| / |b|.

    SCS adapts it slowly, and overshoots. So a further run starts halfway back from where the last one ended.
    """
    import numpy as np

    costs, constants = np.linalg.norm(program.c), np.linalg.norm(program.b)
    guess = costs / constants if costs and constants else USUAL_STEP_SIZE
    guess = np.clip(guess, USUAL_STEP_SIZE / STEP_SIZE_RANGE, USUAL_STEP_SIZE * STEP_SIZE_RANGE)
    return np.sqrt(guess * (program.step_size or guess))


def by_scs(program):
    import scs

    rows, columns = program.a.shape
    if not rows or not columns:
        program = padded(program)

    def sizes(kind):
        return [cone.size for cone in program.cones if cone.kind == kind]

    cones = {"z": sum(sizes(ZERO)), "l": sum(sizes(NONNEGATIVE)), "q": sizes(SECOND_ORDER), "s": sizes(PSD),
             "ep": len(sizes(EXPONENTIAL)), "ed": len(sizes(DUAL_EXPONENTIAL)),
             "p": [cone.exponents[0] * (1 if cone.kind == POWER else -1) for cone in program.cones if cone.exponents]}
    settings = {"eps_abs": program.tolerance, "eps_rel": program.tolerance, "scale": step_size(program),
                "eps_infeas": min(RAY_TOLERANCE, program.tolerance), "time_limit_secs": seconds_left(program)}
    data = {"A": program.a, "b": program.b, "c": program.c, "P": program.p if program.p.nnz else None}
    found = scs.SCS(data, cones, **settings).solve(bool(program.start), **dict(zip("xsy", program.start)))
    info, x, s, y = (found[name] for name in ("info", "x", "s", "y"))
    if info["status_val"] in (scs.INFEASIBLE, scs.INFEASIBLE_INACCURATE):
        x[:] = s[:] = 0
    if info["status_val"] in (scs.UNBOUNDED, scs.UNBOUNDED_INACCURATE):
        y[:] = 0
    ending = {scs.SOLVED: SOLVED, scs.INFEASIBLE: RAY, scs.UNBOUNDED: RAY}.get(
        info["status_val"], OUT_OF_TIME if "time_limit" in info["status"] else STALLED)
    return Answer(info["status"], ending, info["iter"], info["scale"], x[:columns], s[:rows], y[:rows])


def row_count(cone):
    return cone.size * (cone.size + 1) // 2 if cone.kind == PSD else cone.size


def with_linking_columns_filled(a, program):
    """A, with stored zeros in all rows of a PSD cone for each scalar variable that links it to two or more others.

    Clarabel orders its KKT matrix by minimum degree. Eliminating such a variable early would join its cones across the
    clique tree, into one dense front. The zeros are the fill of eliminating it late, and raise its degree so that it is.
    """
    import numpy as np
    from scipy import sparse

    counts = [row_count(cone) for cone in program.cones]
    is_psd = np.repeat([float(cone.kind == PSD) for cone in program.cones], counts)
    rows_of = sparse.csc_matrix((is_psd, np.arange(len(is_psd)), np.cumsum([0, *counts])), (len(is_psd), len(counts)))
    touches = rows_of.T @ abs(a[:, :int(program.scalars)]) > 0
    fill = (rows_of @ touches.multiply(touches.sum(axis=0) > 2)).tocoo()
    a = a.tocoo()
    return sparse.csc_matrix((np.r_[a.data, 0 * fill.data], (np.r_[a.row, fill.row], np.r_[a.col, fill.col])), a.shape)


def onto_primal_cones(cones):
    """The matrix M, and its inverse, for which Ms has no dual exponential or dual power cone."""
    import numpy as np
    from scipy import sparse

    maps, inverses = [], []
    for cone in cones:
        if cone.kind == DUAL_EXPONENTIAL:
            own = np.array([[1.0, -1, 0], [-1, 0, 0], [0, 0, 1]])
            maps.append(own)
            inverses.append(np.linalg.inv(own))
        else:
            diagonal = np.ones(row_count(cone))
            if cone.kind == DUAL_POWER:
                diagonal[:len(cone.exponents)] = cone.exponents
            maps.append(sparse.diags(1 / diagonal))
            inverses.append(sparse.diags(diagonal))
    return sparse.block_diag(maps, "csc"), sparse.block_diag(inverses, "csc")


def by_clarabel(program):
    import clarabel
    import numpy as np
    from scipy import sparse

    def translated(cone):
        if cone.kind in (EXPONENTIAL, DUAL_EXPONENTIAL):
            return clarabel.ExponentialConeT()
        if len(cone.exponents) == 2 and cone.size == 3:
            return clarabel.PowerConeT(cone.exponents[0])
        if cone.exponents:
            return clarabel.GenPowerConeT(cone.exponents, cone.size - len(cone.exponents))
        return (clarabel.ZeroConeT, clarabel.NonnegativeConeT, clarabel.SecondOrderConeT,
                clarabel.PSDTriangleConeT)[cone.kind](cone.size)

    settings = clarabel.DefaultSettings()
    settings.tol_feas = settings.tol_gap_abs = settings.tol_gap_rel = program.tolerance
    settings.tol_infeas_rel = settings.tol_ktratio = RAY_TOLERANCE
    # On the way to a ray the iterates shrink and some steps are short, so neither may end the work.
    # Its line search would never end without a least step.
    settings.iterative_refinement_abstol, settings.min_terminate_step_length = 0, sys.float_info.epsilon
    # A Newton direction need be no more accurate than the result.
    settings.iterative_refinement_reltol = program.tolerance
    settings.time_limit = seconds_left(program)
    settings.chordal_decomposition_enable = bool(program.may_decompose)
    has_duals = any(cone.kind in (DUAL_EXPONENTIAL, DUAL_POWER) for cone in program.cones)
    m, inverse = onto_primal_cones(program.cones) if has_duals else (sparse.identity(len(program.b), format="csc"),) * 2
    # Its own decomposition would take stored zeros for entries.
    a = m @ program.a if program.may_decompose else with_linking_columns_filled(m @ program.a, program)
    found = clarabel.DefaultSolver(program.p, program.c, a.sorted_indices(), m @ program.b,
                                   [translated(cone) for cone in program.cones], settings).solve()
    words = str(found.status)
    x, s, y = np.array(found.x), inverse @ np.array(found.s), m.T @ np.array(found.z)
    if words.endswith("PrimalInfeasible"):
        x[:] = s[:] = 0
    if words.endswith("DualInfeasible"):
        y[:] = 0
    ending = RAY if words.endswith("Infeasible") else {"Solved": SOLVED, "MaxTime": OUT_OF_TIME}.get(words, STALLED)
    return Answer(words, ending, found.iterations, 0, x, s, y)


def write(path, *arrays):
    with open(path, "wb") as file:
        for array in arrays:
            file.write(struct.pack(f">{1 + len(array)}d", len(array), *array))


def main(solver, problem, result):
    if solver == "clarabel":
        # Its cones are too small for threads, and idle ones would spin while it factors.
        os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    try:
        answer = {"scs": by_scs, "clarabel": by_clarabel}[solver](read(problem))
    except ImportError as missing:
        print("ended as", missing)
        write(result, [NOT_INSTALLED, 0, 0])
        return
    print("ended as", answer.words)
    write(result, [answer.ending, answer.iterations, answer.step_size], answer.x, answer.s, answer.y)


if __name__ == "__main__":
    main(*sys.argv[1:])
