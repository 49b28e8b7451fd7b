"""Words for users, in both of the product's languages."""

from dataclasses import dataclass
from typing import Literal

Language = Literal["en", "es"]


@dataclass(frozen=True)
class Text:
    """One message in English and Spanish, written side by side so that neither is forgotten."""

    en: str
    es: str

    def say(self, language: Language) -> str:
        return self.es if language == "es" else self.en

    def about(self, subject: "Text | str") -> "Text":
        """The same message, led by what it concerns."""
        if isinstance(subject, str):
            subject = Text(subject, subject)
        return Text(f"{subject.en}: {self.en}", f"{subject.es}: {self.es}")

    def __str__(self) -> str:
        return self.en
