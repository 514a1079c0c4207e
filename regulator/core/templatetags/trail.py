from django import template

from regulator.core.audit import trail

register = template.Library()
register.filter("action_words", trail.what)
register.filter("actor_words", trail.who)
