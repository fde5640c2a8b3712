def is_setting(name):
    return name.startswith(("COUPLINGSITE_", "EMAIL_")) or name in {"DATABASE_URL", "DEFAULT_FROM_EMAIL"}
