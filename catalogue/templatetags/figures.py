from django import template

from catalogue.display import figure

register = template.Library()
register.filter("figure", figure)
