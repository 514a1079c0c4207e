"""What bootstrap announces. Kept apart, so that listening loads nothing of the law format."""

from django.dispatch import Signal

# Sent at the end of `bootstrap.prepare`, for the apps that ship rows of their own.
prepared = Signal()
# Sent with the newly published `items`. A receiver returns lines for the operator to read.
enacted = Signal()
