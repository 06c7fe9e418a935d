"""Rewrites a user's function so that it shows each value that it computes.

`y = np.sum(x) / n` becomes `y = probe(2, probe(1, np.sum(probe(0, x))) / n)`, where each number
is that of a site.
"""

import ast
import builtins
import copy
import linecache
from types import CodeType, FunctionType
from typing import Any, NamedTuple

import numpy as np

from psobench.usercode.copies import is_from_library, source_of, with_nested
from psobench.usercode.replay.leeway import Leeway, is_global_draw, leeway_of

PROBE = "__probe__"

_IN_PLACE = {"sort", "shuffle"}
# numba must see these calls as they are written, or cannot hand their results on.
_LEFT_ALONE = {
    *("len", "isinstance", "print", "literal_unroll", "empty_list"),
    *("range", "prange", "enumerate", "zip", "iter", "reversed", "map", "filter"),
    *("ndindex", "ndenumerate", "nditer", "items", "keys", "values"),
}
_COMPUTED = (ast.BinOp, ast.UnaryOp, ast.Compare, ast.BoolOp, ast.IfExp, ast.Subscript)


class Site(NamedTuple):
    file: str
    line: int
    text: str
    leeway: Leeway
    inputs: tuple[int, ...]  # their sites
    calls_a_variable: bool = False  # which may hold anything, such as `random.gauss`


class NoSource(Exception):
    pass


def with_probes(original: Any, sites: list[Site]) -> CodeType:
    """The function's code with probes, whose sites are added to the list."""
    function = source_of(original)
    code = function.__code__
    try:
        module = ast.parse("".join(linecache.getlines(code.co_filename, function.__globals__)))
        [definition] = (node for node in ast.walk(module) if _defines(node, code))
        _Prober(function, sites).visit(definition)
        compiled = compile(ast.fix_missing_locations(module), code.co_filename, "exec")
        [probed] = (inner for inner in with_nested(compiled) if _outline(inner) == _outline(code))
    except (SyntaxError, ValueError) as error:
        raise NoSource from error
    return probed


class _Prober(ast.NodeTransformer):
    def __init__(self, function: FunctionType, sites: list[Site]) -> None:
        self._file, self._sites = function.__code__.co_filename, sites
        code, cells = function.__code__, function.__closure__ or ()
        self._known: dict[str, Any] = vars(builtins) | function.__globals__
        self._known |= {
            name: cell.cell_contents for name, cell in zip(code.co_freevars, cells, strict=True)
        }
        for name in (*code.co_varnames, *code.co_cellvars):
            self._known.pop(name, None)

    def visit_FunctionDef(self, node: ast.FunctionDef) -> ast.AST:
        node.body = self.generic_visit(ast.Module(node.body, [])).body  # type: ignore[attr-defined]
        return node

    def visit_Lambda(self, node: ast.Lambda) -> ast.AST:
        node.body = self._result(node.body)
        return node

    def visit_Return(self, node: ast.Return) -> ast.AST:
        node.value = node.value and self._result(node.value)
        return node

    def visit_Assign(self, node: ast.Assign) -> list[ast.stmt]:
        target = node.targets[0]
        if isinstance(target, ast.Name) and (value := self._value_of(node.value)) is not None:
            self._known[target.id] = value  # as in `pick = np.random.choice`
        stored = self._look_at(target) if isinstance(target, ast.Subscript) else []
        node.value, node.targets = self._result(node.value), list(map(self.visit, node.targets))
        return [node, *stored]

    def visit_AugAssign(self, node: ast.AugAssign) -> list[ast.stmt]:
        stored = self._look_at(node.target)
        node.value, node.target = self._result(node.value), self.visit(node.target)
        return [node, *stored]

    def visit_BinOp(self, node: ast.BinOp) -> ast.AST:
        text = ast.unparse(node)
        if isinstance(node.op, ast.MatMult):
            inputs: list[int] = []
            node.left, node.right = self._input(node.left, inputs), self._input(node.right, inputs)
            return self._probe(node, text, Leeway.SUM, inputs)
        self.generic_visit(node)
        return self._probe(node, text) if isinstance(node.op, ast.Pow) else node

    def visit_Expr(self, node: ast.Expr) -> list[ast.stmt]:
        call = node.value
        if not isinstance(call, ast.Call) or self._name_of(call) not in _IN_PLACE:
            node.value = self.visit(call)
            return [node]
        changed = self._receiver(call) if self._name_of(call) == "sort" else None
        changed = copy.deepcopy(changed or (call.args[0] if call.args else call))
        leeway, inputs = min(self._leeway(call), Leeway.ORDER), self._probe_inputs(call)
        return [node, *self._look_at(changed, leeway, inputs)]

    def visit_Call(self, node: ast.Call) -> ast.AST:
        text, leeway = ast.unparse(node), self._leeway(node)
        if leeway is not Leeway.LAST_PLACE:
            return self._probe(node, text, leeway, self._probe_inputs(node))
        node.func, node.keywords = self.visit(node.func), list(map(self.visit, node.keywords))
        is_local = isinstance(node.func, ast.Name) and node.func.id not in self._known
        node.args = list(map(self._result if is_local else self.visit, node.args))
        makes_empty = isinstance(node.func, ast.Name) and not node.args  # as `set()` does
        if makes_empty or self._name_of(node) in _LEFT_ALONE:
            return node
        probed = self._probe(node, text)
        self._sites[-1] = self._sites[-1]._replace(calls_a_variable=is_local)
        return probed

    def _unchanged(self, node: ast.AST) -> ast.AST:
        return node

    visit_With = visit_Raise = visit_Assert = visit_JoinedStr = _unchanged

    def _leeway(self, call: ast.Call) -> Leeway:
        called, is_method = self._value_of(call.func), self._receiver(call) is not None
        if is_global_draw(called):
            return Leeway.ANY
        if not (is_method or is_from_library(called) or isinstance(called, np.ufunc)):
            return Leeway.LAST_PLACE  # a helper of the user's may have any name
        return leeway_of(self._name_of(call), is_method + len(call.args) + len(call.keywords))

    def _probe_inputs(self, call: ast.Call) -> list[int]:
        inputs: list[int] = []
        if isinstance(call.func, ast.Attribute) and self._receiver(call):
            call.func.value = self._input(call.func.value, inputs)
        call.args = [self._input(argument, inputs) for argument in call.args]
        for keyword in call.keywords:
            keyword.value = self._input(keyword.value, inputs)
        return inputs

    def _input(self, node: ast.expr, inputs: list[int]) -> ast.expr:
        is_data = (ast.Name, ast.Attribute, ast.Call, ast.List, ast.ListComp, *_COMPUTED)
        if not isinstance(node, is_data) or _is_number(node) or callable(self._value_of(node)):
            return self.visit(node)  # type: ignore[no-any-return]
        text = ast.unparse(node)
        probed = self._probe(self.visit(node), text)
        inputs.append(len(self._sites) - 1)
        return probed

    def _result(self, node: ast.expr) -> ast.expr:
        """The expression, with a probe on its value if that is computed."""
        if isinstance(node, ast.Tuple):
            node.elts = list(map(self._result, node.elts))
            return node
        text, visited = ast.unparse(node), self.visit(node)
        is_computed = isinstance(visited, _COMPUTED) and not _is_number(visited)
        return self._probe(visited, text) if is_computed else visited

    def _look_at(
        self, target: ast.expr, leeway: Leeway = Leeway.LAST_PLACE, inputs: list[int] | None = None
    ) -> list[ast.stmt]:
        """A statement that probes what was stored, unless reading it again would call something."""
        if any(isinstance(part, ast.Call | ast.NamedExpr) for part in ast.walk(target)):
            return []
        text = ast.unparse(target)
        read = ast.parse(text, mode="eval").body
        for part in ast.walk(read):
            ast.copy_location(part, target)
        return [ast.copy_location(ast.Expr(self._probe(read, text, leeway, inputs)), target)]

    def _probe(
        self,
        node: ast.expr,
        text: str,
        leeway: Leeway = Leeway.LAST_PLACE,
        inputs: list[int] | None = None,
    ) -> ast.expr:
        self._sites.append(Site(self._file, node.lineno, text, leeway, tuple(inputs or ())))
        arguments = [ast.Constant(len(self._sites) - 1), node]
        return ast.copy_location(ast.Call(ast.Name(PROBE, ast.Load()), arguments, []), node)

    def _value_of(self, node: ast.expr) -> Any:
        """What a name such as `np.random.choice` stands for, if that is known beforehand."""
        if isinstance(node, ast.Attribute):
            owner = self._value_of(node.value)
            return getattr(owner, node.attr, None) if isinstance(owner, type(np)) else None
        return self._known.get(node.id) if isinstance(node, ast.Name) else None

    def _receiver(self, call: ast.Call) -> ast.expr | None:
        """`x` in `x.sum()`, and None for `np.sum(x)`."""
        is_method = isinstance(call.func, ast.Attribute) and self._value_of(call.func) is None
        return call.func.value if is_method else None  # type: ignore[attr-defined]

    def _name_of(self, call: ast.Call) -> str:
        written = getattr(call.func, "attr", None) or getattr(call.func, "id", "")
        return str(getattr(self._value_of(call.func), "__name__", written))


def _is_number(node: ast.expr) -> bool:
    return isinstance(node.operand if isinstance(node, ast.UnaryOp) else node, ast.Constant)


def _defines(node: ast.AST, code: CodeType) -> bool:
    if isinstance(node, ast.Lambda):
        return (code.co_name, code.co_firstlineno) == ("<lambda>", node.lineno)
    if not isinstance(node, ast.FunctionDef):
        return False
    first = node.decorator_list[0] if node.decorator_list else node
    return (code.co_name, code.co_firstlineno) == (node.name, first.lineno)


def _outline(code: CodeType) -> tuple[Any, ...]:
    return code.co_name, code.co_firstlineno, code.co_freevars, set(code.co_varnames)
