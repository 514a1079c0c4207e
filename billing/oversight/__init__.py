"""The auditor's and the supervisor's work. May read anything else in billing."""
