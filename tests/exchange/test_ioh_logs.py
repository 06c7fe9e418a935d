"""Files that the logger of the `ioh` package wrote."""

import shutil

import ioh
import numpy as np
import pytest

from psobench.store.run_file import read_curve
from tests.exchange.theirs import imported, refusal, report, run, table

BBOB = "functions: [{name: bbob/f1, target: 5}]\ndimensions: 2\nbudget: 100"
PER_RUN = BBOB.replace("target: 5", "instance: per-run")


def logged(folder, problems, **options):
    """Two runs of random search on each problem. Returns the value of each evaluation."""
    logger = ioh.logger.Analyzer(root=str(folder), folder_name="logs", **options)
    random, values = np.random.default_rng(1), []
    for problem in problems:
        problem.attach_logger(logger)
        for _ in range(2):
            values.append([problem(point) for point in random.uniform(-5, 5, (100, 2))])
            problem.reset()
        problem.detach_logger()
    logger.close()
    return np.array(values)


def sphere(instance=1):
    return ioh.get_problem(1, instance, 2, ioh.ProblemClass.BBOB)


@pytest.mark.parametrize("options", [{}, {"triggers": [ioh.logger.trigger.ALWAYS]}])
def test_errors_curves_and_successes_are_those_of_the_runs(tmp_path, options):
    errors = logged(tmp_path, [sphere()], store_positions=True, **options) - sphere().optimum.y
    runs = imported(tmp_path, "logs", BBOB)
    assert list(runs["error"]) == pytest.approx(errors.min(axis=1))
    assert list(runs["best"]) == pytest.approx([sphere()(point) for point in runs["point"]])
    assert list(runs["first_success"]) == list((errors <= 5).argmax(axis=1) + 1)
    curve = read_curve(tmp_path / "out" / runs["file"][0])
    so_far = np.minimum.accumulate(errors[0])
    assert curve["error"] == pytest.approx(so_far[np.array(curve["evaluations"], int) - 1])
    assert len(set(curve["error"])) == len(set(so_far))
    assert "on trust" not in report(tmp_path, "--table", "means")


def test_a_log_of_every_tenth_evaluation_needs_the_best_so_far(tmp_path):
    triggers = [ioh.logger.trigger.Each(10), ioh.logger.trigger.At({1})]
    logged(tmp_path, [sphere()], triggers=triggers)
    assert "does not have the run's best value" in refusal(tmp_path, "logs", BBOB)
    shutil.rmtree(tmp_path / "logs")
    more = {"triggers": triggers, "additional_properties": [ioh.logger.property.RAWYBEST]}
    errors = logged(tmp_path, [sphere()], **more) - sphere().optimum.y
    runs = imported(tmp_path, "logs", BBOB.replace("5", "50"))
    assert list(runs["error"]) == pytest.approx(errors.min(axis=1))
    assert runs["first_success"].isna().all()


def test_instances_are_kept_apart_and_copies_count_once(tmp_path):
    values = logged(tmp_path, [sphere(1), sphere(2)]).min(axis=1)
    errors = values - [sphere(instance).optimum.y for instance in (1, 1, 2, 2)]
    assert "2 on other instances" in run(tmp_path, "logs", BBOB).stderr
    shutil.copytree(tmp_path / "logs", tmp_path / "copy")
    shutil.move(tmp_path / "copy", tmp_path / "logs")
    assert list(imported(tmp_path, "logs", PER_RUN)["error"]) == pytest.approx(errors)
    assert "such as bbob/f1" in refusal(tmp_path, "logs", "functions: sphere\ndimensions: 2")


def test_a_run_that_went_a_little_past_the_budget_is_cut_there(tmp_path):
    problem, logger = sphere(), ioh.logger.Analyzer(root=str(tmp_path), folder_name="logs")
    problem.attach_logger(logger)
    for distance in range(103, 0, -1):
        problem(problem.optimum.x + np.array([distance / 100, 0]))
    problem.reset()
    logger.close()
    runs = imported(tmp_path, "logs", BBOB)
    assert list(runs.loc[0, ["evaluations", "error"]]) == pytest.approx([100, 0.04**2])
    assert "spent more" in refusal(tmp_path, "logs", BBOB.replace("100", "50"))


def test_a_wrapped_function_may_have_returned_errors_or_values(tmp_path):
    problem = ioh.wrap_problem(lambda x: 9 + x[0] ** 2, "cost", ioh.ProblemClass.REAL, dimension=2)
    values = logged(tmp_path, [problem]).min(axis=1)
    (tmp_path / "own.py").write_text("def cost(x): return 1.0")
    function = "{name: own.py:cost, bounds: [-5, 5], optimum: 9, label: cost}"
    study = f"functions: [{function}]\ndimensions: 2\nbudget: 100"
    assert "'values: raw'" in refusal(tmp_path, "logs", study)
    runs = imported(tmp_path, "logs", study, "values: raw")
    assert list(runs["error"]) == pytest.approx(values - 9)


def test_damaged_logs_are_named(tmp_path):
    logged(tmp_path, [sphere()])
    [data], [index] = tmp_path.glob("logs/*/*.dat"), tmp_path.glob("logs/*.json")
    data.write_text("evaluations raw_y\n1 2.0\n")
    assert "has 1 run, but" in refusal(tmp_path, "logs", BBOB)
    index.write_text(index.read_text()[:100])
    assert f"{index.name}: not readable" in refusal(tmp_path, "logs", BBOB)
    index.unlink()
    assert "when it is closed" in refusal(tmp_path, "logs", BBOB)


def test_a_trigger_that_misses_the_first_evaluation_is_named(tmp_path):
    logged(tmp_path, [sphere()], triggers=[ioh.logger.trigger.Each(10)])
    assert "add the trigger At({1})" in refusal(tmp_path, "logs", BBOB)


def test_attributes_need_not_be_finite(tmp_path):
    logged(tmp_path, [sphere()], algorithm_name="inf nan")
    [index] = tmp_path.glob("logs/*.json")
    attributes = '"hit_at": inf, "low": -inf, "gap": -nan, "instance"'
    index.write_text(index.read_text().replace('"instance"', attributes))
    said = run(tmp_path, "logs", BBOB).stderr
    assert "found 2 runs of inf nan" in said
    assert "attributes that are not used: hit_at, low, gap" in said


def test_experiments_that_share_a_name_are_told_apart_by_their_attributes(tmp_path):
    for width in (5, 500):
        logger = ioh.logger.Analyzer(root=str(tmp_path / "logs"), algorithm_name="A")
        logger.set_experiment_attributes({"width": str(width)})
        problem = sphere()
        problem.attach_logger(logger)
        problem(np.random.default_rng(1).normal(0, width, (100, 2)))
        problem.reset()
        logger.close()
    assert "pooled, but differ in 'width'" in run(tmp_path, "logs", BBOB).stderr
    runs = imported(tmp_path, "logs", BBOB, "columns: {width: setting}")
    assert set(runs["algorithm"]) == {"A (width=5)", "A (width=500)"}
    assert "1 that 'where' leaves out" in run(tmp_path, "logs", BBOB, "where: {width: 5}").stderr


def converge(folder, last_error, **options):
    """Logs ten runs that close in on an error, and lists their true results as another's."""
    problem = sphere()
    logger = ioh.logger.Analyzer(root=str(folder), folder_name="logs", **options)
    problem.attach_logger(logger)
    for rate in np.linspace(0.4, 0.6, 10):
        for step in range(100):
            distance = np.sqrt(last_error + rate**step) if step != 5 else 4
            problem(problem.optimum.x + np.array([distance, 0]))
        problem.reset()
    logger.close()
    rows = "".join(f"Listed,bbob/f1,2,{number},{last_error}\n" for number in range(10))
    listed = f"{{name: imported, path: {table(folder, rows)}}}, "
    run(folder, "logs", BBOB, ours=listed)
    return report(folder, "--table", "comparison", "--test", "wilcoxon")


@pytest.mark.parametrize("last_error", [0, 1e-3])
def test_a_method_does_not_lose_to_itself_by_what_the_log_passed_over(tmp_path, last_error):
    text = converge(tmp_path, last_error)
    assert "0/1/0" in text
    assert "does not resolve differences below 1e-10" in text


@pytest.mark.parametrize("trigger", ["ALWAYS", "ON_IMPROVEMENT"])
def test_a_log_of_every_improvement_resolves_all(tmp_path, trigger):
    assert "resolve" not in converge(tmp_path, 0, triggers=[getattr(ioh.logger.trigger, trigger)])


@pytest.mark.parametrize("properties", [[], [ioh.logger.property.VIOLATION]])
def test_a_log_of_a_constrained_problem_is_called_that(tmp_path, properties):
    rule = ioh.RealConstraint(lambda x: max(0, 4 - x[0]), name="far", weight=100)
    options = {"dimension": 2, "constraints": [rule]}
    problem = ioh.wrap_problem(lambda x: x[0] ** 2, "walled", ioh.ProblemClass.REAL, **options)
    logged(tmp_path, [problem], additional_properties=properties)
    cause = "the log of a constrained problem" if properties else "objectives, or else constraints"
    assert cause in refusal(tmp_path, "logs", BBOB)


def test_a_log_of_several_objectives_is_not_said_to_be_constrained(tmp_path):
    logged(tmp_path, [sphere()])
    [data] = tmp_path.glob("logs/*/*.dat")
    data.write_text("evaluations raw_y F2\n1 0.0 4.4\n2 900.0 0.1\n" * 2)
    assert "its problem has several objectives" in refusal(tmp_path, "logs", BBOB)


def test_a_run_that_the_logger_did_not_finish_is_counted(tmp_path):
    logged(tmp_path, [sphere()])
    [data] = tmp_path.glob("logs/*/*.dat")
    data.write_text(f"{data.read_text()}evaluations raw_y\n1 2.")
    said = run(tmp_path, "logs", BBOB).stderr
    assert "found 2 runs of algorithm_name; skipped 1: 1 that the logger did not finish" in said
    assert "no line end follows its last line" in said
