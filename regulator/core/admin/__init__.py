from regulator.core.admin import jobs, jurisdictions

__all__ = ["jobs", "jurisdictions"]
