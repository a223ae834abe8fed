package layout

import (
	"unicode/utf8"

	"github.com/mpgraph/mpgraph/importers/internal/scan"
)

// TitleSizes returns the sizes of the cells that start with a byte and for which
// [Layout.MayBeTitle] can be true.
func (l *Layout) TitleSizes(first byte) (sizes scan.Sizes) {
	if l.again == nil {
		return 0
	}
	for _, title := range sourceTitles {
		if title[0] == first|0x20 {
			sizes |= 1 << len(title)
		}
	}
	if own := l.again.titles[0]; own != "" && (own[0]|0x20 == first|0x20 || own[0] >= utf8.RuneSelf) {
		sizes |= 1 << len(own)
	}
	return sizes
}
