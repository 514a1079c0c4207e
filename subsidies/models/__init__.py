from subsidies.models.applications import Application, Decision
from subsidies.models.base import Case
from subsidies.models.correspondence import Document, Message, Notice, OnCase, SignInCode
from subsidies.models.grievances import Grievance
from subsidies.models.registrations import Lapse, Registration, RegistrationQuerySet

__all__ = [
    "Application",
    "Case",
    "Decision",
    "Document",
    "Grievance",
    "Lapse",
    "Message",
    "Notice",
    "OnCase",
    "Registration",
    "RegistrationQuerySet",
    "SignInCode",
]
