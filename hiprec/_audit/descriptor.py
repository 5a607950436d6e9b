"""The former place of the list of published tables."""

from hiprec._audit.subject.descriptor import published as published
from hiprec._audit.subject.descriptor import title_of as title_of
