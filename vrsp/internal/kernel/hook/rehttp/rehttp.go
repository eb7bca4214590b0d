// Package rehttp stands in for the functions of net/http that refuse a pattern the second time.
package rehttp

import (
	"net/http"
	"sync"
)

// route is a pattern on one of the values that http.DefaultServeMux has had.
type route struct {
	mux     *http.ServeMux
	pattern string
}

var handlers sync.Map // route → http.Handler

// Handle is http.Handle, except that it replaces the handler of a pattern.
func Handle(pattern string, handler http.Handler) {
	key := route{http.DefaultServeMux, pattern}
	if _, known := handlers.Load(key); !known {
		http.HandleFunc(pattern, func(w http.ResponseWriter, r *http.Request) {
			latest, replaced := handlers.Load(key)
			if !replaced {
				latest = handler
			}
			latest.(http.Handler).ServeHTTP(w, r)
		})
	}
	handlers.Store(key, handler) // only now, since a bad pattern panics
}

// HandleFunc is Handle for a function.
func HandleFunc(pattern string, handler func(http.ResponseWriter, *http.Request)) {
	Handle(pattern, http.HandlerFunc(handler))
}
