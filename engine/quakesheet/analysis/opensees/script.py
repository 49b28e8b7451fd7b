"""A frame model as a script that needs nothing but openseespy.

Words that a user chose enter it only as Python literals: never in a comment, a docstring or a name.
"""

import inspect
import textwrap
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from numbers import Integral

from quakesheet import __version__
from quakesheet.analysis.excitation import Excitation
from quakesheet.analysis.opensees import library, procedures
from quakesheet.analysis.opensees.commands import RIGID, Command, Commands, commands, history_algorithm
from quakesheet.analysis.opensees.jobs import FALLS, PUSH_STEP
from quakesheet.analysis.pushover import LAST_DRIFT
from quakesheet.structure.model import FrameModel, Member
from quakesheet.text import Language, Text

_WIDTH = 110


@dataclass(frozen=True)
class History:
    """A record at `intensity`, in g, which is its excitation times `scale`."""

    record: str
    excitation: Excitation
    intensity: float
    scale: float
    runaway_drift: float


@dataclass(frozen=True)
class Reported:
    """What a study found, to be printed beside the script's own results."""

    period: float | None = None
    peak_shear: float | None = None
    drift: float | None = None


_HEADER = (
    Text(
        f"A plane-frame model for OpenSeesPy, written by QuakeSheet {__version__}.",
        f"Modelo de marcos planos para OpenSeesPy, escrito por QuakeSheet {__version__}.",
    ),
    Text(
        "To run it: pip install openseespy, and then python with this file's name. Windows and macOS need "
        "Python 3.12. It prints the periods, the peak of a pushover, and the peak storey drifts under the "
        "ground motion at the end of the file. It reads and writes no file.",
        "Para ejecutarlo: pip install openseespy, y después python con el nombre de este archivo. Windows y "
        "macOS requieren Python 3.12. Imprime los periodos, el máximo de un empujón y las distorsiones "
        "máximas de entrepiso con el movimiento que está al final del archivo. No lee ni escribe archivos.",
    ),
    Text(
        "Units: N, m, kg, s and rad, whatever the workbook's. Intensity is Sa in g at the first period, at "
        "5 % damping. x runs along the shaking and y upwards; moments are positive anticlockwise.",
        "Unidades: N, m, kg, s y rad, sean cuales sean las del libro. La intensidad es Sa en g en el periodo "
        "fundamental, con 5 % de amortiguamiento. x sigue la dirección del sismo y y apunta hacia arriba; "
        "los momentos son positivos en sentido antihorario.",
    ),
)
_FRAMES = (
    Text(
        "The frames stand on a fixed base and are tied by rigid floors. Frame 1 is the two exterior frames "
        "together and frame 2, if any, all the interior ones: stiffness, strength and load are summed.",
        "Los marcos están empotrados y unidos por pisos rígidos. El marco 1 reúne los dos exteriores y el 2, "
        "si existe, todos los interiores: se suman sus rigideces, resistencias y cargas.",
    ),
)
_HINGES = (
    Text(
        "A member is a rigid joint zone, a rotational spring, an elastic part, a spring and a rigid zone. "
        f"Together they have the member's elastic stiffness. Rigid means {RIGID:g} times stiffer.",
        "Cada elemento es una zona rígida de nudo, un resorte de giro, un tramo elástico, otro resorte y "
        f"otra zona rígida. Juntos tienen la rigidez elástica del elemento. Rígido es {RIGID:g} veces más "
        "rígido.",
    ),
    Text(
        "A column's springs hold for its gravity load; they do not follow changes of axial load.",
        "Los resortes de una columna corresponden a su carga vertical; no siguen los cambios de carga axial.",
    ),
    Text(
        "Rayleigh damping acts on the masses and the elastic parts, never on the springs.",
        "El amortiguamiento de Rayleigh actúa en las masas y los tramos elásticos, nunca en los resortes.",
    ),
)
_FIBRES = (
    Text(
        "A member is a force-based element of fibres between rigid joint zones. Its end sections stand for a "
        "length of half its depth. A beam is free to lengthen. Steel neither buckles nor breaks, and concrete "
        "takes no tension.",
        "Cada elemento es de fibras, formulado en fuerzas, entre zonas rígidas de nudo. Sus secciones extremas "
        "representan una longitud de medio peralte. Las vigas pueden alargarse. El acero no se pandea ni se "
        "rompe, y el concreto no resiste tensión.",
    ),
    Text(
        "The periods are those under gravity. Rayleigh damping acts on the masses and the tangent stiffness.",
        "Los periodos son los que resultan con la carga vertical. El amortiguamiento de Rayleigh actúa en las "
        "masas y la rigidez tangente.",
    ),
)
_LEFT_OUT = (
    Text(
        "Left out: shear and joint failure, torsion, infill walls, the soil, and vertical shaking.",
        "Se omiten: fallas por cortante y de nudos, torsión, muros de relleno, suelo y sismo vertical.",
    ),
)
_P_DELTA = {
    True: Text(
        "P-Delta comes from a leaning column, which carries the floors' masses and weights.",
        "El efecto P-Delta proviene de una columna ficticia, que lleva las masas y los pesos de los pisos.",
    ),
    False: Text("P-Delta is switched off.", "El efecto P-Delta está desactivado."),
}
_KEY = Text(
    "Each member lists the stiff materials of its joint zones; for each end a node at the face of the joint, "
    "the hinge's material and the link that holds it; and last its elastic part, whose A and I are EA and "
    "EI because E is 1. Hysteretic takes moment and rotation at yield, peak and residual, for each sign, "
    "then pinching, damage and the unloading exponent. IMKBilin takes the stiffness and, for each sign, "
    "three rotations, the yield moment, and the peak and residual over it; then the energies that wear it "
    "out, over the yield moment (1e12 for no wear). So does IMKPeakOriented.",
    "Cada elemento enumera los materiales rígidos de sus zonas de nudo; por extremo, un nodo en el paño, el "
    "material de la articulación y el enlace que la contiene; y al final su tramo elástico, cuyos A e I son "
    "EA y EI porque E vale 1. Hysteretic recibe momento y giro de fluencia, máximo y residual, por signo, y "
    "luego estrechamiento, daño y exponente de descarga. IMKBilin recibe la rigidez y, por signo, tres "
    "giros, el momento de fluencia, y el máximo y el residual entre este; luego las energías que lo "
    "agotan, entre el momento de fluencia (1e12 si no se deteriora). IMKPeakOriented recibe lo mismo.",
)
_FIBRE_KEY = Text(
    "The first member with each section lists its materials, its fibres (height, 0, area, material), and the "
    "places and weights at which it is sampled. Then come the joint zones, a beam's sliding end, and the "
    "element. Steel02 takes fy, E, the hardening and three constants of its curve. Concrete01 takes stress and "
    "strain at the peak and at the residual.",
    "El primer elemento con cada sección enumera sus materiales, sus fibras (altura, 0, área, material) y los "
    "puntos y pesos con que se integra. Siguen las zonas de nudo, el extremo deslizante de una viga y el "
    "elemento. Steel02 recibe fy, E, el endurecimiento y tres constantes de su curva. Concrete01 recibe "
    "esfuerzo y deformación en el máximo y en el residual.",
)
_WORDS = {
    "periods": Text("Periods (s)", "Periodos (s)"),
    "shear": Text("Pushover, peak base shear (kN)", "Empujón, cortante basal máximo (kN)"),
    "roof": Text("Pushover, roof displacement at the peak (m)", "Empujón, desplazamiento de azotea (m)"),
    "record": Text("Record", "Registro"),
    "intensity": Text("Intensity (g)", "Intensidad (g)"),
    "outcome": Text("Outcome", "Resultado"),
    "converged": Text("converged", "convergió"),
    "collapsed": Text("collapsed", "colapsó"),
    "unresolved": Text("unresolved: the solver failed", "sin resolver: el cálculo falló"),
    "drifts": Text("Peak storey drifts, from the ground up", "Distorsiones máximas, de abajo hacia arriba"),
    "drift": Text("Largest drift", "Distorsión mayor"),
    "workbook": Text("workbook", "libro"),
    "falls": FALLS,
}
_IMPORTS = """
import ctypes
import math
import os
import sys
from importlib.util import find_spec
from pathlib import Path
"""
_ANALYSES = '''
def build(ops, gravity=True):
    define_frame(ops)
    define_weights(ops)
    if gravity:
        define_gravity(ops)
    if not apply_loads(ops, TOLERANCES):
        sys.exit(WORDS["falls"])


def find_modes(ops):
    """Up to three periods and shapes, by Stodola's iteration on the flexibility of the floors.

    Only the floors have mass, so this is exact. ops.eigen cannot give so many modes of so few masses.
    """
    flexibility = floor_flexibility(ops, lambda gravity: build(ops, gravity), FLOORS, 1e-6 * WEIGHT, FIBRES)

    def by_mass(first, second):
        return sum(m * a * b for m, a, b in zip(MASSES, first, second))

    periods, shapes = [], []
    for _ in FLOORS[:3]:
        shape = [0.0] * (len(FLOORS) - 1) + [1.0]
        for _ in range(500):
            shape = [by_mass(row, shape) for row in flexibility]
            for lower in shapes:
                share = by_mass(lower, shape)
                shape = [a - share * b for a, b in zip(shape, lower)]
            size = math.sqrt(by_mass(shape, shape))
            shape = [a / size for a in shape]
        periods.append(2 * math.pi * math.sqrt(size))
        shapes.append(shape)
    return periods, shapes


def show(word, values, decimals, reported=None):
    line = f"{WORDS[word]}: " + " ".join(f"{value:.{decimals}f}" for value in values)
    if reported:
        line += f"   [{WORDS['workbook']}: {reported:.{decimals}f}; {values[0] / reported - 1:+.3%}]"
    print(line, flush=True)


def main():
    sys.stdout.reconfigure(errors="replace")
    _load_shipped_libraries()
    import openseespy.opensees as ops

    # OpenSees reports each try that fails, though the step is then retried. Delete this line to see them.
    ops.logFile(os.devnull, "-noEcho")
    print(TITLE)
    periods, shapes = find_modes(ops)
    show("periods", periods, 5, WORKBOOK_PERIOD)

    build(ops)
    inertia = [mass * sway for mass, sway in zip(MASSES, shapes[0])]
    forces = [WEIGHT * round(each / sum(inertia), 8) for each in inertia]
    factors, drifts = push(ops, FLOORS, HEIGHTS, TOLERANCES, forces, PUSH_STEP, LAST_DRIFT)
    at_peak = drifts[factors.index(max(factors))]
    show("shear", [max(factors) * WEIGHT / 1000], 2, WORKBOOK_PEAK_SHEAR and WORKBOOK_PEAK_SHEAR / 1000)
    show("roof", [sum((a - b) * h for a, b, h in zip(at_peak, drifts[0], HEIGHTS))], 4)

    print(f"{WORDS['record']}: {RECORD}")
    show("intensity", [INTENSITY], 4)
    build(ops)
    ground = [SCALE * float(sample) for sample in ACCELERATIONS.split()]
    outcome, peaks = shake(ops, FLOORS, HEIGHTS, TOLERANCES, DT, ground, RUNAWAY_DRIFT, algorithm=ALGORITHM)
    print(f"{WORDS['outcome']}: {WORDS[outcome]}")
    show("drifts", peaks, 6)
    show("drift", [max(peaks)], 6, WORKBOOK_DRIFT)
'''


def model_script(
    model: FrameModel, title: str, history: History, reported: Reported, language: Language
) -> str:
    made = commands(model)

    def banner(en: str, es: str) -> str:
        return f"# ---- {Text(en, es).say(language)} ".ljust(_WIDTH, "-")

    samples = " ".join(f"{sample:.10g}" for sample in history.excitation.acceleration)
    parts = (
        _header(model, language),
        _IMPORTS,
        banner("1. The case", "1. El caso"),
        "\n".join(_constants(model, made, title, history, reported, language)),
        banner("2. The model", "2. El modelo"),
        *_model(model, made, language),
        banner("3. The solution procedures, as QuakeSheet runs them", "3. Los procedimientos de QuakeSheet"),
        inspect.getsource(procedures).replace(f'"""{procedures.__doc__}"""', "", 1),
        inspect.getsource(library._load_shipped_libraries),
        banner("4. The analyses", "4. Los análisis"),
        "\n".join(("WORDS = {", *(f"    {k!r}: {t.say(language)!r}," for k, t in _WORDS.items()), "}")),
        _ANALYSES,
        banner(
            "5. The ground motion as analysed, unscaled, in m/s2, every DT",
            "5. El movimiento del terreno tal como se analizó, sin escalar, en m/s2, cada DT",
        ),
        f'ACCELERATIONS = """\n{textwrap.fill(samples, _WIDTH, break_on_hyphens=False)}\n"""',
        'if __name__ == "__main__":\n    main()',
    )
    return "\n\n\n".join(part.strip("\n") for part in parts) + "\n"


def _header(model: FrameModel, language: Language) -> str:
    paragraphs = [textwrap.fill(text.say(language), _WIDTH) for text in _HEADER]
    assumptions = [
        textwrap.fill(text.say(language), _WIDTH, initial_indent="- ", subsequent_indent="  ")
        for text in (
            _P_DELTA[model.p_delta],
            *_FRAMES,
            *(_FIBRES if model.has_fibres else _HINGES),
            *_LEFT_OUT,
        )
    ]
    paragraphs.append("\n".join((Text("Assumptions:", "Hipótesis:").say(language), *assumptions)))
    return '"""' + "\n\n".join(paragraphs) + '\n"""'


def _constants(
    model: FrameModel, made: Commands, title: str, history: History, reported: Reported, language: Language
) -> Iterator[str]:
    unknown = Text("None if the workbook has no such result", "None si el libro no tiene ese resultado")
    constants: Sequence[tuple[str, object, Text | None]] = (
        ("TITLE", _printable(title), None),
        ("HEIGHTS", model.heights, Text("from the ground up", "de abajo hacia arriba")),
        ("FLOORS", made.floors, Text("the nodes with mass", "los nodos con masa")),
        ("MASSES", model.masses.tolist(), None),
        ("WEIGHT", sum(model.weights), None),
        ("FIBRES", model.has_fibres, None),
        ("TOLERANCES", model.tolerances, None),
        ("ALGORITHM", history_algorithm(model), None),
        ("PUSH_STEP", PUSH_STEP * sum(model.heights), Text("of the roof", "de la azotea")),
        ("LAST_DRIFT", LAST_DRIFT, Text("a pushover stops here", "aquí termina el empujón")),
        ("RECORD", _printable(history.record), None),
        ("DT", history.excitation.dt, None),
        ("INTENSITY", history.intensity, None),
        ("RECORD_INTENSITY", history.intensity / history.scale, Text("unscaled", "sin escalar")),
        ("RUNAWAY_DRIFT", history.runaway_drift, Text("collapse", "colapso")),
        ("WORKBOOK_PERIOD", reported.period, unknown),
        ("WORKBOOK_PEAK_SHEAR", reported.peak_shear, None),
        ("WORKBOOK_DRIFT", reported.drift, None),
    )
    for name, value, remark in constants:
        yield f"{name} = {_literal(value)}" + (f"  # {remark.say(language)}" if remark else "")
    yield "SCALE = INTENSITY / RECORD_INTENSITY"


def _model(model: FrameModel, made: Commands, language: Language) -> Iterator[str]:
    def function(name: str, groups: Iterable[tuple[Text, Sequence[Command]]]) -> str:
        bodies = (
            "\n".join(
                (
                    textwrap.fill(
                        text.say(language), _WIDTH, initial_indent="    # ", subsequent_indent="    # "
                    ),
                    *(f"    ops.{call}({', '.join(map(_literal, rest))})" for call, *rest in group),
                )
            )
            for text, group in groups
        )
        return f"def {name}(ops):\n" + "\n\n".join(bodies)

    weights = Text("The floors' weights, for P-Delta", "Los pesos de los pisos, para el efecto P-Delta")
    gravity = Text(
        "Gravity: loads on the joints, then each beam's own, as such or as end shears and fixed-end moments",
        "Carga vertical: en los nudos y en cada viga, repartida o como cortantes y momentos de empotramiento",
    )
    yield function("define_frame", _groups(model, made))
    yield function("define_weights", [(weights, made.weights)])
    yield function("define_gravity", [(gravity, made.gravity)])


def _groups(model: FrameModel, made: Commands) -> Iterator[tuple[Text, Sequence[Command]]]:
    """The frame's commands, cut where the masses, the joints and each member start."""
    frame = made.frame
    names = [command[0] for command in frame]
    masses, start = names.index("node"), made.first_member
    joints = [command[:2] for command in frame].index(("node", made.supports[0]))
    yield Text("A plane model", "Un modelo plano"), frame[:masses]
    yield (
        Text("The floors' masses, on a leaning column", "Las masas de los pisos, en una columna ficticia"),
        frame[masses:joints],
    )
    yield (
        Text(
            "Joints, level by level: fixed at the base, and swaying with their floor above it",
            "Nudos, por nivel: empotrados en la base; los demás se desplazan con su piso",
        ),
        frame[joints:start],
    )
    yield _FIBRE_KEY if model.has_fibres else _KEY, ()
    for member, end in zip(model.members, made.ends, strict=True):
        yield _member_name(model, member), frame[start:end]
        start = end
    if model.dampers:
        yield (
            Text(
                "Dampers: a storey's braces (Elastic) in series with all its devices (Steel01: strength, stiffness, "
                "hardening). They resist only its sway, load no column, and never break.",
                "Disipadores: los contraventeos de un piso (Elastic) en serie con todos sus dispositivos (Steel01: "
                "resistencia, rigidez, endurecimiento). Solo resisten su desplazamiento lateral, no cargan las "
                "columnas y nunca se rompen.",
            ),
            frame[start:-1],
        )
    yield Text("Damping", "Amortiguamiento"), frame[-1:]


def _member_name(model: FrameModel, member: Member) -> Text:
    start, end = model.joints[member.start], model.joints[member.end]
    kind = Text("column", "columna") if member.vertical else Text("beam", "viga")
    place = f"x = {start.x:g} m" if member.vertical else f"x = {start.x:g} - {end.x:g} m"
    return Text(
        f"Storey {end.level}, frame {end.frame + 1}: {kind.en}, {place}",
        f"Piso {end.level}, marco {end.frame + 1}: {kind.es}, {place}",
    )


def _printable(name: str) -> str:
    """So that a name cannot forge a line of the results, or send codes to the terminal."""
    return "".join(character if character.isprintable() else " " for character in name)


def _literal(value: object) -> str:
    if isinstance(value, list | tuple):
        return f"[{', '.join(map(_literal, value))}]"
    if isinstance(value, Integral) and not isinstance(value, bool):
        return repr(int(value))
    # NumPy's floats name their type, and adding zero drops the sign of −0.
    return repr(float(value) + 0.0) if isinstance(value, float) else repr(value)
