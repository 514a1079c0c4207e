"""The applicant's pages. May use anything in subsidies but the admin."""
