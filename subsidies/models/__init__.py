from subsidies.models.applications import Application, Decision, Purpose
from subsidies.models.base import Case
from subsidies.models.correspondence import Document, Message, Notice, OnCase, SignInCode
from subsidies.models.desk import FactDispute, StandardReason
from subsidies.models.grievances import Grievance, Remedy
from subsidies.models.registrations import Lapse, Registration, RegistrationQuerySet

__all__ = [
    "Application",
    "Case",
    "Decision",
    "Document",
    "FactDispute",
    "Grievance",
    "Lapse",
    "Message",
    "Notice",
    "OnCase",
    "Purpose",
    "Registration",
    "RegistrationQuerySet",
    "Remedy",
    "SignInCode",
    "StandardReason",
]
