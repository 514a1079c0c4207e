"""Who is subsidised: applications, registrations, and the applicants' pages."""

from regulator.core import moved

moved.keep_old_names()
