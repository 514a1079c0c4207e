from django import template

from tariffs.public import plain_words
from tariffs.register import register as law

register = template.Library()
register.filter("quantity", plain_words.quantity)
register.filter("price", plain_words.price)


@register.filter
def without_codes(messages: list[str]) -> list[str]:
    held = law.current()
    return [plain_words.without_codes(each, register=held) for each in messages]
