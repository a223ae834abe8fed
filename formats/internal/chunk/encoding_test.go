package chunk

import (
	"bytes"
	"testing"
)

// A gap or a length of 127 takes one byte and the fast paths, and one of 128 takes two.
func TestAColumnComesBackOnBothSidesOfOneByte(t *testing.T) {
	for _, gap := range []int{0, 1, 127, 128} {
		for _, length := range []int{0, 127, 128} {
			var c Column
			c.Set(0, String, []byte("a"))
			c.Set(1+gap, String, bytes.Repeat([]byte("b"), length))
			encoded := c.Encode(nil)
			var back, cut Column
			d, short := Decoder{Data: encoded}, Decoder{Data: encoded}
			back.Decode(&d, 2+gap, String)
			if d.Bad || len(d.Data) > 0 || back.Len() != 2 || back.Row(1) != 1+gap || !bytes.Equal(back.Text(1), c.Text(1)) {
				t.Errorf("gap %d, length %d: got %+v", gap, length, back)
			}
			if cut.Decode(&short, 1+gap, String); !short.Bad {
				t.Errorf("gap %d, length %d: a value beyond the rows was accepted", gap, length)
			}
		}
	}
}

func TestIsPrintableSeesEveryByte(t *testing.T) {
	for b := range 256 {
		for at := range 10 {
			var c Column
			text := []byte("~ ~ ~ ~ ~ ")
			text[at] = byte(b)
			if c.Set(0, String, text); c.IsPrintable() != (' ' <= b && b <= '~') {
				t.Errorf("%q: got %v", text, c.IsPrintable())
			}
		}
	}
}
