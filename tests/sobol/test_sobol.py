"""Our Sobol indices against SALib's, on the same samples."""

import json
import subprocess

import numpy as np
import pytest
from SALib.analyze import sobol
from SALib.test_functions import Ishigami


def test_indices_equal_salibs(checkout):
    command = ["go", "run", "./tests/sobol/ishigami"]
    ours = json.loads(subprocess.run(command, cwd=checkout, check=True, stdout=subprocess.PIPE).stdout)
    values = Ishigami.evaluate(np.array(ours["sample"]) - np.pi)
    problem = {"num_vars": 3, "names": ["x", "y", "z"], "bounds": [[-np.pi, np.pi]] * 3}
    theirs = sobol.analyze(problem, values, calc_second_order=False, num_resamples=2000, seed=1)

    assert len(ours["indices"]) == 3
    for d, row in enumerate(ours["indices"]):
        for column, key in (("first", "S1"), ("total", "ST")):
            assert row[column] == pytest.approx(theirs[key][d], abs=1e-10)
            # SALib gives the half-width of a normal interval, from resamples of its own.
            half_width = (row[column + "_high"] - row[column + "_low"]) / 2
            assert half_width == pytest.approx(theirs[key + "_conf"][d], rel=0.1)
