from regulator.core.display import pdf


def test_tifinagh_has_a_font_in_pdfs(db, settings, tmp_path):
    settings.BASE_DIR = tmp_path
    (tmp_path / "templates").mkdir()
    (tmp_path / "templates/name.typ").write_text(
        '#set text(font: "IBM Plex Sans Arabic")\n#json(bytes(sys.inputs.data)).name'
    )
    assert b"NotoSansTifinagh" in pdf.render("name.typ", {"name": "ⵎⴰⵙⵉⵏⵉⵙⴰ"})
    assert b"NotoSansTifinagh" not in pdf.render("name.typ", {"name": "Massinissa"})
