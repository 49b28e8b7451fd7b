"""What every Check sheet opens with: the engine's figures beside those of ordinary formulas."""

from collections.abc import Sequence

from quakesheet.text import Text
from quakesheet_addin.layout import Calculation, Formula, Note, Number, Sheet, Unit
from quakesheet_addin.layout.blocks import Block
from quakesheet_addin.layout.catalogue import Catalogue
from quakesheet_addin.layout.units import NONE

words = Catalogue(__file__)

AGREES, DIFFERS = words.text("agrees"), words.text("differs")
Row = list[Text | str]


def column(name: str, label: Text, format: str, unit: Unit = NONE) -> Number:
    """A column of a table of formulas. Its label is also its help."""
    return Number(name, label, label, unit=unit, format=format)


def constant(
    name: str, label: Text, help: Text, when: str, formula: str, format: str, unit: Unit = NONE
) -> Formula:
    """An intermediate figure of a Check sheet. It stays empty unless the formula `when` holds."""
    return Formula(name, label, help, formula=f'IF({when},{formula},"")', format=format, unit=unit)


def row(label: Text, engine: str, formula: str, tolerance: float, when: str = "", floor: str = "") -> Row:
    """Unless `when` holds, the row does not apply to the last run, and stays empty.

    Two figures that are both below `floor` are as good as zero, and agree.
    """
    difference = "IF({engine}=0,IF({formulas}=0,0,1),{formulas}/{engine}-1)"
    if floor:
        difference = f"IF(AND(ABS({{engine}})<{floor},ABS({{formulas}})<{floor}),0,{difference})"
    verdict = f'IF(IFERROR(ABS({{difference}})<={tolerance:g},FALSE),"%s","%s")'

    def live(text: str) -> str:
        return f'=IF({when},{text},"")' if when else f"={text}"

    return [
        label,
        live(engine),
        live(formula),
        live(difference),
        Text(live(verdict % (AGREES.en, DIFFERS.en)), live(verdict % (AGREES.es, DIFFERS.es))),
    ]


def comparison(help: Text, rows: Sequence[Row], ready: str, format: str, width: float = 30) -> Calculation:
    """`help` states the tolerance. `ready` is a formula that holds once there are results."""
    return Calculation(
        "check",
        words.text("check.title"),
        help,
        (
            words.field("quantity", width=width),
            column(*words.labelled("engine"), format),
            column(*words.labelled("formulas"), format),
            column(*words.labelled("difference"), "+0.00%;-0.00%;0.00%"),
            words.field("verdict"),
        ),
        rows,
        when=ready,
        alarm=DIFFERS,
    )


def outcome(help: Text, ready: str) -> Formula:
    """The Check sheet's verdict, for Summary: it agrees if at least one row agrees and the rest are empty."""
    agreeing = 'COUNTIF(check.verdict,"%s")'
    overall = f'IF({ready},IF(AND({agreeing}>0,{agreeing}+COUNTIF(check.verdict,"")=ROWS(check.verdict)),"%s","%s"),"")'
    wording = ((AGREES.en, DIFFERS.en), (AGREES.es, DIFFERS.es))
    return words.formula(
        "check_outcome",
        formula=Text(*(overall % (yes, yes, yes, no) for yes, no in wording)),
        alarm=DIFFERS,
        help=help,
    )


def sheet(scope: Text, blocks: Sequence[Block], widths: Sequence[float] = ()) -> Sheet:
    """`scope` says what the sheet starts from, and what it does not check."""
    return words.sheet("check_sheet", "result", (Note(scope), *blocks), widths=widths)
