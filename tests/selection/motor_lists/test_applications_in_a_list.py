def test_a_list_s_columns_reach_the_order(batch):
    rows = batch(
        "Tag,kW,rpm,Machine,Spacer length,Mounting,Hazardous area,Brake\n"
        "A,22,1470,centrifugal pump,5 in,B3,,\n"
        "B,22,1470,centrifugal pump,140,V1,,\n"
        "C,22,1470,centrifugal pump,,B3,Zone 21,\n"
        "D,11,970,hoist,,B3,,drum 250 200 Nm\n"
        "E,11,970,hoist,,B3,,drum 280 200 Nm\n",
        "--all-columns",
    )
    ordered = ("RSK, 127", "type AZR, 140", "ATEX version for zone 21", "BTAN, Ø250 × 95")
    for row, text in zip(rows, ordered, strict=False):
        assert (row["status"], text in row["order"]) == ("suitable", True), row
    assert rows[4]["status"] == "unsuitable" and "Nearest standard diameters: 250" in rows[4]["reason"]
