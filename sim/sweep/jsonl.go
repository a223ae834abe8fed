package sweep

import (
	"bytes"
	"cmp"
	"encoding/json"
)

// jsonRow is a Row as JSON Lines hold it, but for the measures. A reader skips the
// keys that it does not know, and would merge rows into a file that says nothing of
// them. So a row with keys that came later has its study under another key too, which
// makes the readers from before refuse it.
type jsonRow struct {
	Row
	Study         string `json:"study,omitempty"`
	RuleStudy     string `json:"rule_study,omitempty"`
	MeasuredStudy string `json:"measured_study,omitempty"` // with a share or measures
}

// marshalRow returns a row's line.
func marshalRow(row Row) (line []byte, err error) {
	switch {
	case row.Share != "" || row.Measured != nil:
		line, err = json.Marshal(jsonRow{Row: row, MeasuredStudy: row.Study})
	case row.Rule != "":
		line, err = json.Marshal(jsonRow{Row: row, RuleStudy: row.Study})
	default:
		line, err = json.Marshal(row)
	}
	if err != nil {
		return nil, err
	}
	line = line[:len(line)-1]
	for i, column := range row.Measured.columns() {
		key, _ := json.Marshal(column) // any string can be written
		line = append(append(append(append(line, ','), key...), ':'), decimal(row.Measured.Values[i])...)
	}
	return append(line, "}\n"...), nil
}

func unmarshalRow(line []byte) (Row, error) {
	var stored jsonRow
	if err := json.Unmarshal(line, &stored); err != nil {
		return Row{}, err
	}
	row := stored.Row
	row.Study = cmp.Or(stored.Study, stored.RuleStudy, stored.MeasuredStudy)
	if stored.MeasuredStudy == "" {
		return row, nil
	}
	// The measures keep the order of their keys, which a map would lose.
	var measured Measured
	decoder := json.NewDecoder(bytes.NewReader(line))
	_, err := decoder.Token()
	for err == nil && decoder.More() {
		key, _ := decoder.Token() // Unmarshal has checked the syntax
		if column, _ := key.(string); isMeasureColumn(column) {
			var x json.Number
			err = decoder.Decode(&x)
			value, notNumber := x.Float64()
			measured.Columns, measured.Values, err = append(measured.Columns, column), append(measured.Values, value), cmp.Or(err, notNumber)
			row.Measured = &measured
		} else {
			err = decoder.Decode(new(json.RawMessage))
		}
	}
	return row, err
}
