from django import template

from regulator.core.files import labels

register = template.Library()


@register.filter
def without_flags(message: str) -> str:
    """A message about a file, with a form's fields in place of a command's options."""
    return labels.without_flags(str(message))
